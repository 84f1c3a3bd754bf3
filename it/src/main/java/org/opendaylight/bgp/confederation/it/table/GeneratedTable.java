package org.opendaylight.bgp.confederation.it.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.neighbor.Attribute;
import org.opendaylight.bgp.confederation.it.neighbor.Bytes;
import org.opendaylight.bgp.confederation.it.neighbor.Nlri;

/** Makes an IPv4 table that looks like the Internet's: mostly /24s, paths of about four hops, a few routes per path. */
public final class GeneratedTable {
    /** There are no more /24s between 11.0.0.0 and 126.0.0.0. */
    public static final int MOST_PREFIXES = 7_000_000;

    private static final int FIRST_BLOCK = 11 << 16;
    private static final int[] LENGTHS = {24, 24, 24, 24, 24, 24, 23, 22, 22, 20};
    private static final double MEAN_PREFIXES_PER_PATH = 6;

    private final Random random;
    private int nextBlock = FIRST_BLOCK;

    private GeneratedTable(long seed) {
        random = new Random(seed);
    }

    public static List<Change> of(int prefixes, long seed) {
        var generator = new GeneratedTable(seed);
        var table = new ArrayList<Change>();
        for (int left = prefixes; left > 0; left -= table.get(table.size() - 1).destinations().size()) {
            table.add(generator.nextGroup(left));
        }
        return table;
    }

    private Change nextGroup(int most) {
        int size = Math.min(most, 1 + (int) (-Math.log(1 - random.nextDouble()) * (MEAN_PREFIXES_PER_PATH - 0.5)));
        var destinations = Stream.generate(this::nextPrefix).limit(size).toList();
        // A few large networks carry most paths, and any network may originate one.
        String path = Stream.generate(() -> 1 + random.nextInt(300) + " ").limit(1 + random.nextInt(4))
            .collect(Collectors.joining()) + (random.nextInt(3) == 0 ? 131_072 + random.nextInt(100_000)
                : 301 + random.nextInt(23_000));
        var attributes = new ArrayList<Attribute>();
        if (random.nextBoolean()) {
            var communities = new Bytes();
            random.ints(1 + random.nextInt(4), 1, 3000).distinct().sorted()
                .forEach(value -> communities.u16(299).u16(value));
            attributes.add(new Attribute(Attribute.OPTIONAL | Attribute.TRANSITIVE, Attribute.COMMUNITIES,
                communities.toArray()));
        }
        return new Change(destinations, path, attributes);
    }

    // A shorter prefix where the block is aligned for it. Prefixes may cover later ones, as real ones do.
    private Nlri nextPrefix() {
        int block = nextBlock++;
        int length = Math.max(LENGTHS[random.nextInt(LENGTHS.length)], 24 - Integer.numberOfTrailingZeros(block));
        return new Nlri(Family.IPV4, new Bytes().u8(length).u8(block >> 16).u16(block).toArray(), 0);
    }
}
