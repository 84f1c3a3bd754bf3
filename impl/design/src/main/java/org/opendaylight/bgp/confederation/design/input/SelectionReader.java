package org.opendaylight.bgp.confederation.design.input;

import org.opendaylight.bgp.confederation.rules.SelectionOptions;
import org.opendaylight.bgp.confederation.rules.SelectionOptions.MedComparison;
import org.opendaylight.bgp.confederation.rules.SelectionOptions.MemberPreference;
import org.opendaylight.bgp.confederation.rules.SelectionOptions.PathLength;

/** Reads a design's options of route selection. */
final class SelectionReader {
    private static final String ALWAYS_COMPARE_MED = "always-compare-med";
    private static final String IGNORE_MED = "ignore-med";
    private static final String MED_BY_MEMBER = "med-by-first-member-as";
    private static final String MISSING_MED_WORST = "missing-med-worst";
    private static final String IGNORE_LENGTH = "ignore-as-path-length";
    private static final String COUNT_HOPS = "count-member-hops";
    private static final String MEMBER_PREFERENCE = "member-preference";

    private SelectionReader() {
    }

    static SelectionOptions read(Entry design) throws InvalidDesignException {
        final var entry = design.object("selection", ALWAYS_COMPARE_MED, IGNORE_MED, MED_BY_MEMBER, MISSING_MED_WORST,
            IGNORE_LENGTH, COUNT_HOPS, MEMBER_PREFERENCE);
        final var length = switch (onlyOneOf(entry, IGNORE_LENGTH, COUNT_HOPS)) {
            case IGNORE_LENGTH -> PathLength.IGNORED;
            case COUNT_HOPS -> PathLength.WITH_MEMBER_HOPS;
            default -> PathLength.ORDINARY;
        };
        final var med = switch (onlyOneOf(entry, ALWAYS_COMPARE_MED, IGNORE_MED, MED_BY_MEMBER)) {
            case ALWAYS_COMPARE_MED -> MedComparison.ALWAYS;
            case IGNORE_MED -> MedComparison.NEVER;
            case MED_BY_MEMBER -> MedComparison.SAME_FIRST_MEMBER_AS;
            default -> MedComparison.SAME_NEIGHBOR_AS;
        };
        return new SelectionOptions(length, med,
            MISSING_MED_WORST.equals(onlyOneOf(entry, IGNORE_MED, MISSING_MED_WORST)),
            entry.get(MEMBER_PREFERENCE, Values.oneOf(MemberPreference.class), MemberPreference.AFTER_COST));
    }

    /** The one of the flags that is on, or the empty string. */
    private static String onlyOneOf(Entry entry, String... flags) throws InvalidDesignException {
        String on = "";
        for (var flag : flags) {
            if (entry.get(flag, Values::flag, false)) {
                if (!on.isEmpty()) {
                    throw entry.error("'" + on + "' and '" + flag + "' contradict each other: keep one");
                }
                on = flag;
            }
        }
        return on;
    }
}
