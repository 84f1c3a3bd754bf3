package org.opendaylight.bgp.confederation.design.model;

import java.util.Locale;

/** How a constant is spelled in a design and in a report: as in the YANG module. */
public final class Keyword {
    private Keyword() {
    }

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
