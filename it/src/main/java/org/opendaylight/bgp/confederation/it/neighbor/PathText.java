package org.opendaylight.bgp.confederation.it.neighbor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Converts between a four-octet AS_PATH value and text such as {@code (65002) [1,2] 7 {8,9}}. */
public final class PathText {
    public static final int SET = 1;
    public static final int SEQUENCE = 2;
    public static final int CONFED_SEQUENCE = 3;
    public static final int CONFED_SET = 4;

    private static final int LONGEST_SEGMENT = 255;
    private static final Pattern SEGMENT = Pattern.compile("\\G\\s*([(\\[{]?)([\\d, ]*\\d)[)\\]}]?");

    /** One segment as it stands on the wire. */
    public record Segment(int type, List<Long> numbers) {
        @Override
        public String toString() {
            final var words = numbers.stream().map(String::valueOf).toList();
            return switch (type) {
                case SET -> "{" + String.join(",", words) + "}";
                case SEQUENCE -> String.join(" ", words);
                case CONFED_SEQUENCE -> "(" + String.join(" ", words) + ")";
                case CONFED_SET -> "[" + String.join(",", words) + "]";
                default -> throw new IllegalArgumentException("Unknown segment type " + type);
            };
        }
    }

    private PathText() {
    }

    /** Encodes a path. A run of more than 255 numbers is split into several segments. */
    public static byte[] encode(final String text) {
        final var out = new Bytes();
        final var matcher = SEGMENT.matcher(text);
        int end = 0;
        while (matcher.find()) {
            final int type = switch (matcher.group(1)) {
                case "{" -> SET;
                case "(" -> CONFED_SEQUENCE;
                case "[" -> CONFED_SET;
                default -> SEQUENCE;
            };
            final long[] numbers = Arrays.stream(matcher.group(2).strip().split("[, ]+")).mapToLong(Long::parseLong)
                .toArray();
            for (int index = 0; index < numbers.length; index++) {
                if (index % LONGEST_SEGMENT == 0) {
                    out.u8(type).u8(Math.min(LONGEST_SEGMENT, numbers.length - index));
                }
                out.u32(numbers[index]);
            }
            end = matcher.end();
        }
        if (!text.substring(end).isBlank()) {
            throw new IllegalArgumentException("Not an AS path: " + text);
        }
        return out.toArray();
    }

    public static List<Segment> segments(final byte[] value) {
        final var segments = new ArrayList<Segment>();
        final var in = new Fields(value);
        while (in.hasMore()) {
            final int type = in.u8();
            final var numbers = new ArrayList<Long>();
            for (int left = in.u8(); left > 0; left--) {
                numbers.add(in.u32());
            }
            if (type < SET || type > CONFED_SET || numbers.isEmpty()) {
                throw new IllegalArgumentException("Malformed AS_PATH " + Bytes.hex(value));
            }
            segments.add(new Segment(type, numbers));
        }
        return segments;
    }

    public static String decode(final byte[] value) {
        return segments(value).stream().map(Segment::toString).collect(Collectors.joining(" "));
    }
}
