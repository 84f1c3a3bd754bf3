package org.opendaylight.bgp.confederation.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Random;

/** Seeded designs of 200 routers in 10 members, with 20 exits that differ only in neighbour AS and MED. */
enum LargeDesign {
    MESHED_SPOKES(false, false, 0),
    REFLECTED_SPOKES(true, false, 0),
    MESHED_SPOKES_CHEAP_BORDERS(false, true, 0),
    REFLECTED_SPOKES_CHEAP_BORDERS(true, true, 0),
    THREE_BYPASSES(false, false, 3),
    TEN_BYPASSES(false, false, 10),
    ALL_BYPASSES(false, false, 36);

    private static final int MEMBERS = 10;
    private static final int MEMBER_SIZE = 20;
    private static final int EXITS = 20;

    private final boolean reflected;
    private final boolean cheapBorders;
    private final int bypasses;

    LargeDesign(boolean reflected, boolean cheapBorders, int bypasses) {
        this.reflected = reflected;
        this.cheapBorders = cheapBorders;
        this.bypasses = bypasses;
    }

    Sketch sketch(int seed) {
        final var random = new Random(seed * 7919L);
        final var sketch = new Sketch();
        final var betweenSpokes = new ArrayList<String>();
        for (int member = 0; member < MEMBERS; member++) {
            member(sketch, member, random);
            // Each spoke has two border routers, attached to two routers of the hub.
            for (int side = 0; member > 0 && side < 2; side++) {
                border(sketch, name(0, 2 * member + side) + "-" + name(member, side), random);
            }
            for (int other = 1; other < member; other++) {
                betweenSpokes.add(name(other, random.nextInt(2)) + "-" + name(member, random.nextInt(2)));
            }
        }
        Collections.shuffle(betweenSpokes, random);
        betweenSpokes.subList(0, bypasses).forEach(pair -> border(sketch, pair, random));
        random.ints(0, MEMBERS * MEMBER_SIZE).distinct().limit(EXITS).boxed().toList()
            .forEach(at -> sketch.exit(name(at / MEMBER_SIZE, at % MEMBER_SIZE), 64496 + random.nextInt(4) + " 64511",
                "med", 10 * random.nextInt(5)));
        return sketch;
    }

    private void member(Sketch sketch, int member, Random random) {
        for (int router = 0; router < MEMBER_SIZE; router++) {
            sketch.member(65000 + member, name(member, router));
            for (int earlier = 0; earlier < router; earlier++) {
                final boolean core = earlier < 2;
                if (core || !reflected) {
                    sketch.sessions(
                        name(member, earlier) + (reflected && router >= 2 ? ">" : "-") + name(member, router));
                }
                if (core) {
                    sketch.links(1 + random.nextInt(20), name(member, earlier) + "-" + name(member, router));
                }
            }
        }
    }

    private void border(Sketch sketch, String pair, Random random) {
        sketch.sessions(pair).links(cheapBorders ? 1 + random.nextInt(5) : 100 + random.nextInt(100), pair);
    }

    private static String name(int member, int router) {
        return "m" + member + "r" + router;
    }
}
