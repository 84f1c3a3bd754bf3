package org.opendaylight.bgp.confederation.rules;

/**
 * What may be changed about route selection.
 *
 * @param missingMedWorst whether a route without MED loses to every route with one, instead of counting as 0
 */
public record SelectionOptions(PathLength pathLength, MedComparison medComparison, boolean missingMedWorst,
        MemberPreference memberPreference) {
    public static final SelectionOptions DEFAULT = new SelectionOptions(PathLength.ORDINARY,
        MedComparison.SAME_NEIGHBOR_AS, false, MemberPreference.AFTER_COST);

    /** What counts towards the length of a path. */
    public enum PathLength {
        ORDINARY,
        WITH_MEMBER_HOPS,
        IGNORED
    }

    /** Whose MEDs are compared with each other. */
    public enum MedComparison {
        SAME_NEIGHBOR_AS,
        SAME_FIRST_MEMBER_AS,
        ALWAYS,
        NEVER
    }

    /** When a route from a member beats one from an internal neighbour. */
    public enum MemberPreference {
        AFTER_COST,
        BEFORE_COST,
        NEVER
    }
}
