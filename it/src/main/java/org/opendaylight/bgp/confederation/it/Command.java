package org.opendaylight.bgp.confederation.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program that has run to its end: the exit status, and standard output and error together. */
public record Command(int status, String output) {
    public static Command run(final String... words) {
        return run(List.of(words));
    }

    public static Command run(final List<String> words) {
        try {
            final Path file = Files.createTempFile("command", ".out");
            try {
                final var process = new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(file.toFile())
                    .start();
                // Its input stays open: at the end of input, Karaf's client hangs up before the answer comes.
                if (!awaitExit(process, Await.LIMIT.multipliedBy(2))) {
                    process.descendants().forEach(ProcessHandle::destroyForcibly);
                    process.destroyForcibly();
                    throw new AssertionError(words + " did not end");
                }
                return new Command(process.exitValue(), new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot run " + words, e);
        }
    }

    /** Tells whether the process ended within the limit. */
    public static boolean awaitExit(final Process process, final Duration limit) {
        try {
            return process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Returns the output, and fails unless the status is 0. */
    public String checked() {
        if (status != 0) {
            throw new AssertionError("Exit status " + status + ": " + output);
        }
        return output;
    }
}
