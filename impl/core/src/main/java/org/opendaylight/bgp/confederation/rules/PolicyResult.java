package org.opendaylight.bgp.confederation.rules;

/** What the operator's policy decided. */
public sealed interface PolicyResult {
    /**
     * The route may pass. Policy cannot edit the path: it asks for prepends, and the send rules choose the number and
     * the segment, so no member number can enter an ordinary segment.
     *
     * @param prepends how many more times to prepend on export
     * @param medSet whether policy set the MED, which lets it go outside
     * @param nextHopSet whether policy set the next hop, which then wins over a configured one
     */
    record Accepted(RouteAttributes attributes, int prepends, boolean medSet, boolean nextHopSet)
            implements PolicyResult {
        public static Accepted unchanged(RouteAttributes attributes) {
            return new Accepted(attributes, 0, false, false);
        }
    }

    /**
     * The route stops here.
     *
     * @param rule the policy and statement, or the default, that decided, for people
     */
    record Rejected(String rule) implements PolicyResult {
    }
}
