package org.opendaylight.bgp.confederation.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;

/** The directory that a controller or router runs in. Closing deletes it, without following links. */
public record Workspace(Path root) implements AutoCloseable {
    public static Workspace temporary(final String name) {
        try {
            return new Workspace(Files.createTempDirectory(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String path(final String file) {
        return root.resolve(file).toString();
    }

    /** Returns a file's text, which is empty if the file does not exist. */
    public String read(final String file) {
        try {
            final var path = root.resolve(file);
            return Files.exists(path) ? new String(Files.readAllBytes(path), StandardCharsets.UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a file and returns its path. */
    public String write(final String file, final String text) {
        try {
            Files.createDirectories(root.resolve(file).resolveSibling(""));
            return Files.writeString(root.resolve(file), text).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        if (Files.exists(root)) {
            try (var files = Files.walk(root)) {
                for (var file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
