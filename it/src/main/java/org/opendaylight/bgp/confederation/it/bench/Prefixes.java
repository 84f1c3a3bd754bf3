package org.opendaylight.bgp.confederation.it.bench;

import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.neighbor.Bytes;
import org.opendaylight.bgp.confederation.it.neighbor.Nlri;

/** Numbers /24s in a scrambled order. It can be undone, so a receiver finds a prefix's number without a look-up. */
final class Prefixes {
    private static final int MASK = (1 << 23) - 1;
    private static final int FIRST = 11 << 16;
    private static final int LOOPBACK = 127 << 16;
    private static final int FACTOR = 0x9e3779b1;
    /** Times the factor, this is 1. */
    private static final int INVERSE = 0x0e8b2f51;

    private Prefixes() {
    }

    static Nlri of(int number) {
        int block = FIRST + fold(fold(number * FACTOR) * FACTOR);
        block += block < LOOPBACK ? 0 : 1 << 16;
        return new Nlri(Family.IPV4, new Bytes().u8(24).u8(block >> 16).u16(block).toArray(), 0);
    }

    /** The number of the /24 with these three octets, or -1 if it has none. */
    static int numberOf(int block) {
        int scrambled = block - FIRST - (block < LOOPBACK ? 0 : 1 << 16);
        if (scrambled < 0 || scrambled > MASK || block >> 16 == LOOPBACK >> 16) {
            return -1;
        }
        return fold(fold(scrambled) * INVERSE) * INVERSE & MASK;
    }

    // Its own inverse, because it shifts by more than half of the bits.
    private static int fold(int value) {
        return value & MASK ^ (value & MASK) >>> 12;
    }
}
