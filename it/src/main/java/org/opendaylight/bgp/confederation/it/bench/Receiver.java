package org.opendaylight.bgp.confederation.it.bench;

import java.util.function.IntConsumer;
import org.opendaylight.bgp.confederation.it.neighbor.Attribute;

/** What one neighbour holds, in a byte per prefix. It reads UPDATEs in place, allocates nothing, and checks them. */
final class Receiver {
    static final int NOTHING = 0;
    /** Added to a state when the route has the community that the changed policy sets. */
    static final int EDITED = 8;
    static final int EDIT_AS = 298;
    static final int EDIT_VALUE = 1;

    private static final int SEQUENCE = 2;
    private static final int CONFED_SEQUENCE = 3;
    private static final int EXTENDED_LENGTH = 0x10;

    private final byte[] states;
    private final int[] counts = new int[2 * EDITED];
    private final long leadingMember;
    private final long leadingAs;
    private final IntConsumer onProbe;
    private int endedFeeds;
    private long origin;

    /** A speaker in no confederation is expected to prepend nothing. */
    Receiver(long as, boolean confederation, int prefixes, IntConsumer onProbe) {
        states = new byte[prefixes];
        counts[NOTHING] = prefixes;
        boolean member = as == Topology.OTHER_MEMBER_AS;
        leadingMember = confederation && member ? Topology.OWN_AS : 0;
        leadingAs = confederation && !member && as != Topology.OWN_AS ? Topology.IDENTIFIER : 0;
        this.onProbe = onProbe;
    }

    /** The state of a prefix whose route came from that feed. */
    static int from(int feed) {
        return feed + 1;
    }

    boolean holdsOnly(int state) {
        return counts[state] == states.length;
    }

    /** How many feeds' last prefixes have arrived. */
    int endedFeeds() {
        return Integer.bitCount(endedFeeds);
    }

    /** Takes the body of an UPDATE. */
    void update(byte[] in, int start, int end) {
        int withdrawnEnd = start + 2 + u16(in, start);
        int attributesEnd = withdrawnEnd + 2 + u16(in, withdrawnEnd);
        require(attributesEnd <= end, "an UPDATE that is too short");
        store(in, start + 2, withdrawnEnd, NOTHING);
        int state = NOTHING;
        int edited = 0;
        int reach = 0;
        int reachEnd = 0;
        for (int at = withdrawnEnd + 2; at < attributesEnd;) {
            boolean extended = (in[at] & EXTENDED_LENGTH) != 0;
            int type = in[at + 1];
            int value = at + (extended ? 4 : 3);
            at = value + (extended ? u16(in, at + 2) : in[at + 2] & 0xff);
            if (type == Attribute.AS_PATH) {
                state = from(feedOf(in, value, at));
            } else if (type == Attribute.MP_REACH) {
                // bgpcep sends even IPv4 this way. The routes follow the family, the next hop and a reserved octet.
                reach = value + 5 + in[value + 3];
                reachEnd = at;
            } else if (type == Attribute.MP_UNREACH) {
                store(in, value + 3, at, NOTHING);
            } else if (type == Attribute.COMMUNITIES) {
                for (; value < at; value += 4) {
                    edited |= u32(in, value) == (EDIT_AS << 16 | EDIT_VALUE) ? EDITED : 0;
                }
            }
        }
        require(state != NOTHING || attributesEnd == end && reach == reachEnd, "routes without a path");
        store(in, reach, reachEnd, state + edited);
        store(in, attributesEnd, end, state + edited);
    }

    private int feedOf(byte[] in, int start, int end) {
        int at = start;
        if (leadingMember != 0) {
            require(in[at] == CONFED_SEQUENCE && in[at + 1] == 1 && u32(in, at + 2) == leadingMember,
                "a path that does not start with the member AS");
            at += 6;
        }
        require(leadingAs == 0 || u32(in, at + 2) == leadingAs, "a path that does not start with the identifier");
        long first = 0;
        int skip = leadingAs == 0 ? 0 : 1;
        for (; at < end; at += 2 + 4 * (in[at + 1] & 0xff)) {
            require(in[at] == SEQUENCE, "a confederation segment or a set where none belongs");
            int count = in[at + 1] & 0xff;
            if (first == 0 && skip < count) {
                first = u32(in, at + 2 + 4 * skip);
            }
            skip -= count;
        }
        require(first >= Topology.FEEDER_AS && first <= Topology.PROBER_AS, "a path that no feed sent");
        origin = u32(in, end - 4);
        return (int) (first - Topology.FEEDER_AS);
    }

    private void store(byte[] in, int start, int end, int state) {
        for (int at = start; at < end; at += 4) {
            int number = Prefixes.numberOf(u16(in, at + 1) << 8 | in[at + 3] & 0xff);
            require(in[at] == 24 && number >= 0, "a prefix that nobody sent");
            if (number < states.length) {
                require(state == NOTHING || origin == Feed.originOf(number), "a prefix with another one's path");
                counts[states[number]]--;
                counts[state]++;
                states[number] = (byte) state;
            } else if (state != NOTHING) {
                beyondTheTable(number - states.length, state);
            }
        }
    }

    private void beyondTheTable(int number, int state) {
        require(state % EDITED == from(Math.min(number, Feed.MOST)), "a prefix that its path's sender did not send");
        if (number < Feed.MOST) {
            endedFeeds |= 1 << number;
        } else {
            onProbe.accept(number - Feed.MOST);
        }
    }

    static int u16(byte[] in, int at) {
        return (in[at] & 0xff) << 8 | in[at + 1] & 0xff;
    }

    private static long u32(byte[] in, int at) {
        return (long) u16(in, at) << 16 | u16(in, at + 2);
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalStateException("it got " + problem);
        }
    }
}
