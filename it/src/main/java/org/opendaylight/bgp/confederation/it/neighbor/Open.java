package org.opendaylight.bgp.confederation.it.neighbor;

import java.util.HashMap;
import java.util.Map;
import org.opendaylight.bgp.confederation.it.Family;

/**
 * An OPEN message that was received.
 *
 * @param asField the two-octet "My Autonomous System" field
 * @param capabilities each capability's value by code; the values of a repeated capability are joined
 */
public record Open(int asField, int holdTime, String routerId, Map<Integer, byte[]> capabilities) {
    public static final int AS_TRANS = 23_456;

    public static final int MULTIPROTOCOL = 1;
    public static final int ROUTE_REFRESH = 2;
    public static final int EXTENDED_MESSAGES = 6;
    public static final int GRACEFUL_RESTART = 64;
    public static final int FOUR_OCTET_AS = 65;
    public static final int ADD_PATH = 69;
    public static final int LONG_LIVED_RESTART = 71;

    static final int CAN_RECEIVE = 1;
    static final int CAN_SEND = 2;

    static Open parse(final byte[] body) {
        final var in = new Fields(body);
        in.u8();
        final var open = new Open(in.u16(), in.u16(), in.address(4), new HashMap<>());
        final var parameters = new Fields(in.take(in.u8()));
        while (parameters.hasMore()) {
            parameters.u8();
            final var list = new Fields(parameters.take(parameters.u8()));
            while (list.hasMore()) {
                open.capabilities.merge(list.u8(), list.take(list.u8()),
                    (first, second) -> new Bytes().add(first).add(second).toArray());
            }
        }
        return open;
    }

    /** Returns the AS in the four-octet capability. */
    public long as() {
        return new Fields(capabilities.get(FOUR_OCTET_AS)).u32();
    }

    boolean offersAddPath(final Family family, final int direction) {
        final var in = new Fields(capabilities.getOrDefault(ADD_PATH, new byte[0]));
        while (in.hasMore()) {
            final var offered = Family.of(in.u16(), in.u8());
            if ((in.u8() & direction) != 0 && offered == family) {
                return true;
            }
        }
        return false;
    }
}
