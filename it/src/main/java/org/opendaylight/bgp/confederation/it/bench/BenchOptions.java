package org.opendaylight.bgp.confederation.it.bench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.opendaylight.bgp.confederation.it.table.GeneratedTable;

/**
 * The command line of {@code ./run bench}.
 *
 * @param mrt the file to take the table from, or null to generate one
 */
record BenchOptions(int prefixes, Path mrt, List<String> contenders, int rounds, String heap, boolean fanOut) {
    static final List<String> CONTENDERS = List.of("plugin", "plugin-lean", "plugin-plain", "stock", "bird", "frr",
        "gobgp");
    static final String USAGE = """
        Usage: ./run bench [OPTION...]
          --prefixes N    generate a table of that size (100000)
          --mrt FILE      take the table from an MRT file instead
          --only A,B      some of %s
          --rounds N      send and withdraw the table that often (3)
          --heap SIZE     the controller's largest heap (4g)
          --no-fan-out    leave out the comparison of 3 and 30 receivers
          --micro [...]   run the JMH benchmarks instead, with JMH's options""".formatted(String.join(",", CONTENDERS));

    static BenchOptions parse(String... words) {
        var values = new HashMap<String, String>();
        boolean fanOut = true;
        for (var rest = List.of(words).iterator(); rest.hasNext();) {
            String word = rest.next();
            if (word.equals("--no-fan-out")) {
                fanOut = false;
            } else {
                require(List.of("--prefixes", "--mrt", "--only", "--rounds", "--heap").contains(word),
                    "there is no option '" + word + "'");
                require(rest.hasNext(), word + " needs a value");
                values.put(word, rest.next());
            }
        }
        require(!values.containsKey("--mrt") || !values.containsKey("--prefixes"),
            "--mrt and --prefixes exclude each other");
        var contenders = values.containsKey("--only") ? List.of(values.get("--only").split(",", -1)) : CONTENDERS;
        contenders.forEach(name -> require(CONTENDERS.contains(name), "there is no contender '" + name + "'"));
        String heap = values.getOrDefault("--heap", "4g");
        require(heap.matches("[1-9][0-9]*[mgMG]"), "--heap takes a size such as 4g, not '" + heap + "'");
        return new BenchOptions(number(values, "--prefixes", 100_000, GeneratedTable.MOST_PREFIXES),
            values.containsKey("--mrt") ? Path.of(values.get("--mrt")) : null, contenders,
            number(values, "--rounds", 3, 100), heap, fanOut);
    }

    private static int number(Map<String, String> values, String option, int fallback, int most) {
        String text = values.getOrDefault(option, String.valueOf(fallback));
        require(text.matches("[1-9][0-9]{0,8}") && Integer.parseInt(text) <= most,
            option + " takes a number from 1 to " + most + ", not '" + text + "'");
        return Integer.parseInt(text);
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
