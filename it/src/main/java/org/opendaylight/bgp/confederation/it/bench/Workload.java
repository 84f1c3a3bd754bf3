package org.opendaylight.bgp.confederation.it.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.opendaylight.bgp.confederation.it.Lab;

/**
 * What the neighbours do to a speaker, and at what size.
 *
 * @param receivers how many neighbours get the table, apart from the one that gets the probes
 */
record Workload(Kind kind, int prefixes, int receivers) {
    /** The values of {@code --workload}. */
    enum Kind {
        TABLE,
        REFLECTOR,
        LATENCY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    List<Feed> encodeFeeds() {
        boolean reflector = kind == Kind.REFLECTOR;
        return IntStream.range(0, reflector ? Feed.MOST : 1).mapToObj(feed -> new Feed(feed, prefixes, reflector))
            .toList();
    }

    Topology topology(Lab lab) {
        return switch (kind) {
            case TABLE -> new Topology(lab, receivers);
            case REFLECTOR -> Topology.reflector(lab, receivers);
            case LATENCY -> Topology.probed(lab, receivers);
        };
    }

    /** The same with a tenth of the prefixes and, for a reflector, with a tenth of the clients. */
    List<Workload> tenths() {
        var fewerPrefixes = new Workload(kind, prefixes / 10, receivers);
        return switch (kind) {
            case TABLE -> List.of(fewerPrefixes);
            case REFLECTOR -> List.of(fewerPrefixes, new Workload(kind, prefixes, receivers / 10));
            case LATENCY -> List.of();
        };
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s, %,d prefixes, %d receivers", kind, prefixes, receivers);
    }
}
