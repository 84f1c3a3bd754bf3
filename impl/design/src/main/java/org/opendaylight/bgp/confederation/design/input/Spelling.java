package org.opendaylight.bgp.confederation.design.input;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Guesses what a mistyped word was meant to be. */
final class Spelling {
    private static final int MAX_EDITS = 2;

    private Spelling() {
    }

    /** The end of a message that offers the closest known word, if one is close and no other is as close. */
    static Optional<String> hint(String typed, Collection<String> known) {
        final var byEdits = known.stream().filter(word -> Math.abs(word.length() - typed.length()) <= MAX_EDITS)
            .collect(Collectors.groupingBy(word -> edits(typed.toLowerCase(Locale.ROOT), word.toLowerCase(Locale.ROOT)),
                TreeMap::new, Collectors.toList()));
        return Optional.ofNullable(byEdits.firstEntry())
            .filter(closest -> closest.getKey() <= Math.min(MAX_EDITS, typed.length() / 2))
            .filter(closest -> closest.getValue().size() == 1)
            .map(closest -> "; did you mean '" + closest.getValue().get(0) + "'?");
    }

    // Levenshtein's distance
    private static int edits(String one, String other) {
        final int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 1; i <= one.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= other.length(); j++) {
                final int replaced = diagonal + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[other.length()];
    }
}
