package org.opendaylight.bgp.confederation.api;

/** Four-octet AS numbers, held in a {@code long}. */
public final class AsNumbers {
    public static final long MAX = 0xFFFF_FFFFL;
    /** Stands in for a four-octet number in a two-octet field (RFC 6793). */
    public static final long AS_TRANS = 23456;

    private static final long MAX_TWO_OCTET = 0xFFFF;

    private AsNumbers() {
    }

    /**
     * Reads a number written plain ({@code 65546}) or dotted ({@code 1.10}), as in RFC 5396.
     *
     * @throws IllegalArgumentException naming the text, if it is neither
     */
    public static long parse(String text) {
        final int dot = text.indexOf('.');
        if (dot < 0) {
            return digits(text, text, MAX);
        }
        return digits(text, text.substring(0, dot), MAX_TWO_OCTET) << 16
            | digits(text, text.substring(dot + 1), MAX_TWO_OCTET);
    }

    /** Whether the number is for private use (RFC 6996). */
    public static boolean isPrivate(long number) {
        return number >= 64512 && number <= 65534 || number >= 4_200_000_000L && number < MAX;
    }

    /** Whether no AS may have this number (RFC 6793, 7300 and 7607). */
    public static boolean isReserved(long number) {
        return number == 0 || number == AS_TRANS || number == MAX_TWO_OCTET || number == MAX;
    }

    private static long digits(String whole, String part, long max) {
        if (part.isEmpty() || part.length() > 10 || !part.chars().allMatch(c -> c >= '0' && c <= '9')
                || Long.parseLong(part) > max) {
            throw new IllegalArgumentException("'" + whole + "' is not an AS number: write it plain, up to " + MAX
                + ", or dotted, up to 65535.65535");
        }
        return Long.parseLong(part);
    }
}
