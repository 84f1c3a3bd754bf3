package org.opendaylight.bgp.confederation.attach;

/** How the services that we put in front of bgpcep's are told from the originals. */
public final class Decorators {
    /** The property that the reference targets of bgpcep's components ask for. */
    public static final String PROPERTY = "bgp.confederation";
    public static final String MARKER = PROPERTY + "=true";
    /** Makes the original the first choice of a component without such a target. */
    public static final String LOWEST_RANK = "service.ranking:Integer=-1000";
    /** The filter that finds the original. */
    public static final String ORIGINAL = "(!(" + PROPERTY + "=*))";

    private Decorators() {
    }
}
