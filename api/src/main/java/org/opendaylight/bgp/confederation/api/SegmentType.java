package org.opendaylight.bgp.confederation.api;

import java.util.Optional;

/** The four kinds of AS_PATH segment (RFC 4271 section 4.3, RFC 5065 section 3). */
public enum SegmentType {
    AS_SET(1, "{", ",", "}"),
    AS_SEQUENCE(2, "", " ", ""),
    AS_CONFED_SEQUENCE(3, "(", " ", ")"),
    AS_CONFED_SET(4, "[", ",", "]");

    private final int code;
    private final String opening;
    private final String separator;
    private final String closing;

    SegmentType(int code, String opening, String separator, String closing) {
        this.code = code;
        this.opening = opening;
        this.separator = separator;
        this.closing = closing;
    }

    public static Optional<SegmentType> forCode(int code) {
        return code >= 1 && code <= 4 ? Optional.of(values()[code - 1]) : Optional.empty();
    }

    /** The type's number on the wire. */
    public int code() {
        return code;
    }

    public boolean isConfederation() {
        return this == AS_CONFED_SEQUENCE || this == AS_CONFED_SET;
    }

    public boolean isSet() {
        return this == AS_SET || this == AS_CONFED_SET;
    }

    String opening() {
        return opening;
    }

    String separator() {
        return separator;
    }

    String closing() {
        return closing;
    }
}
