package org.opendaylight.bgp.confederation.design;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.opendaylight.bgp.confederation.api.design.Severity;
import org.opendaylight.bgp.confederation.api.design.Verdict;
import org.opendaylight.bgp.confederation.design.input.DesignReader;
import org.opendaylight.bgp.confederation.design.input.InvalidDesignException;
import org.opendaylight.bgp.confederation.design.output.Format;
import org.opendaylight.bgp.confederation.text.Printable;

/** The checker as a program of its own, which {@code ./run check} starts. */
public final class CheckProgram {
    static final int PASSED = 0;
    static final int HAS_ERRORS = 1;
    static final int BAD_INPUT = 2;
    static final int UNDECIDED = 3;

    private static final List<String> OPTIONS = List.of("--json", "--dot");
    private static final String USAGE = """
        Usage: ./run check [--json | --dot] FILE
        Checks a confederation design; docs/design-check.md describes the file.
          --json  print the report as the check-design RPC returns it
          --dot   print a Graphviz picture
        Exit status: 0 no error found, 1 the design has an error, 2 bad input, 3 the verdict is unknown.
        """;

    private CheckProgram() {
    }

    public static void main(String[] args) {
        // JSON and DOT are UTF-8, whatever the locale says.
        System.exit(run(List.of(args), new PrintStream(System.out, true, StandardCharsets.UTF_8),
            new PrintStream(System.err, true, StandardCharsets.UTF_8)));
    }

    /** Returns the exit status. */
    static int run(List<String> args, PrintStream out, PrintStream err) {
        if (args.contains("--help") || args.contains("-h")) {
            out.print(USAGE);
            return PASSED;
        }
        final Format format;
        final Path file;
        try {
            format = Format.of(args.contains("--json"), args.contains("--dot"));
            file = file(args);
        } catch (IllegalArgumentException e) {
            err.println(Printable.line(e.getMessage()));
            err.print(USAGE);
            return BAD_INPUT;
        }
        try {
            final var design = DesignReader.read(file);
            final var report = DesignChecker.check(design);
            out.print(format.print(design, report));
            out.flush();
            if (report.count(Severity.ERROR) > 0) {
                return HAS_ERRORS;
            }
            return report.verdict() == Verdict.UNKNOWN ? UNDECIDED : PASSED;
        } catch (InvalidDesignException e) {
            err.println(Printable.line(file + ": " + e.getMessage()));
            return BAD_INPUT;
        }
    }

    private static Path file(List<String> args) {
        final var rest = args.stream().filter(arg -> !OPTIONS.contains(arg)).toList();
        rest.stream().filter(arg -> arg.startsWith("-")).findFirst().ifPresent(option -> {
            throw new IllegalArgumentException("there is no option " + option);
        });
        if (rest.size() != 1) {
            throw new IllegalArgumentException("name one file, not " + rest.size());
        }
        return Path.of(rest.get(0));
    }
}
