package org.opendaylight.bgp.confederation.speaker;

/** How the services that we put in front of bgpcep's are told from the originals. */
public final class Decorators {
    /** The property that the reference targets of bgpcep's components ask for. */
    public static final String MARKER = "bgp.confederation=true";
    /** Keeps every component without such a target on the original. */
    public static final String LOWEST_RANK = "service.ranking:Integer=-1000";
    /** The filter that finds the original. */
    public static final String ORIGINAL = "(!(bgp.confederation=*))";

    private Decorators() {
    }
}
