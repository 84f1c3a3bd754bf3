package org.opendaylight.bgp.confederation.text;

import java.util.HexFormat;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps the text of users and neighbours from acting on a terminal or a log. */
public final class Printable {
    private static final Set<Integer> INVISIBLE = Set.of((int) Character.CONTROL, (int) Character.FORMAT,
        (int) Character.LINE_SEPARATOR, (int) Character.PARAGRAPH_SEPARATOR, (int) Character.SURROGATE,
        (int) Character.UNASSIGNED);

    private Printable() {
    }

    /** One line of text with each control or formatting character written as JSON escapes it. */
    public static String line(String text) {
        final var line = new StringBuilder();
        text.codePoints().forEach(point -> {
            if (INVISIBLE.contains(Character.getType(point))) {
                for (char unit : Character.toChars(point)) {
                    line.append("\\u").append(HexFormat.of().toHexDigits(unit));
                }
            } else {
                line.appendCodePoint(point);
            }
        });
        return line.toString();
    }

    public static String lines(Stream<String> lines) {
        return lines.map(Printable::line).collect(Collectors.joining("\n", "", "\n"));
    }
}
