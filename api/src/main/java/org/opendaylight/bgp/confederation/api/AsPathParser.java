package org.opendaylight.bgp.confederation.api;

import java.util.ArrayList;
import java.util.List;

/** Reads the text form of one {@link AsPath}. */
final class AsPathParser {
    private static final String OPENINGS = "([{";
    private static final String CLOSINGS = ")]}";
    private static final List<SegmentType> BRACKETED =
        List.of(SegmentType.AS_CONFED_SEQUENCE, SegmentType.AS_CONFED_SET, SegmentType.AS_SET);

    private final String text;
    private final List<Segment> segments = new ArrayList<>();
    private final List<Long> numbers = new ArrayList<>();
    private SegmentType open = SegmentType.AS_SEQUENCE;
    private int position;

    AsPathParser(String text) {
        this.text = text;
    }

    AsPath parse() {
        while (position < text.length()) {
            final char next = text.charAt(position);
            if (OPENINGS.indexOf(next) >= 0) {
                openSegment(next);
            } else if (CLOSINGS.indexOf(next) >= 0) {
                closeSegment(next);
            } else if (next == ',' && !open.isSet()) {
                throw error("a comma belongs only in { } or [ ]");
            } else if (!isDelimiter(next)) {
                readNumber();
                continue;
            }
            position++;
        }
        if (open != SegmentType.AS_SEQUENCE) {
            throw error("'" + open.closing() + "' is missing");
        }
        flush();
        return new AsPath(segments);
    }

    private void openSegment(char bracket) {
        if (open != SegmentType.AS_SEQUENCE) {
            throw error("segments do not nest: '" + open.closing() + "' is missing");
        }
        flush();
        open = BRACKETED.get(OPENINGS.indexOf(bracket));
    }

    private void closeSegment(char bracket) {
        if (open != BRACKETED.get(CLOSINGS.indexOf(bracket))) {
            throw error("'" + bracket + "' closes nothing");
        }
        if (numbers.isEmpty()) {
            throw error("the segment is empty");
        }
        if (open.isSet() && numbers.size() > Segment.MAX_SIZE) {
            throw error("a set holds at most 255 numbers");
        }
        flush();
        open = SegmentType.AS_SEQUENCE;
    }

    private void readNumber() {
        int end = position;
        while (end < text.length() && !isDelimiter(text.charAt(end))) {
            end++;
        }
        try {
            numbers.add(AsNumbers.parse(text.substring(position, end)));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(place() + e.getMessage(), e);
        }
        position = end;
    }

    // Text does not show where a long sequence is split, so split it as prepending would: the short piece in front.
    private void flush() {
        int from = 0;
        while (from < numbers.size()) {
            final int size = (numbers.size() - from - 1) % Segment.MAX_SIZE + 1;
            segments.add(Segment.of(open, numbers.subList(from, from + size).stream().mapToLong(n -> n).toArray()));
            from += size;
        }
        numbers.clear();
    }

    private static boolean isDelimiter(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character) || character == ','
            || OPENINGS.indexOf(character) >= 0 || CLOSINGS.indexOf(character) >= 0;
    }

    private IllegalArgumentException error(String cause) {
        return new IllegalArgumentException(place() + cause);
    }

    private String place() {
        return "malformed AS path at character " + (position + 1) + ": ";
    }
}
