package org.opendaylight.bgp.confederation.it.neighbor;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.opendaylight.bgp.confederation.it.Family;

/** What a scripted neighbour offers in its next OPEN, beside its families. At first: four-octet AS, route refresh. */
public final class Capabilities {
    private static final int FORWARDING_KEPT = 0x80;

    private final Map<Integer, byte[]> values = new TreeMap<>();
    private Set<Family> addPath = Set.of();

    Capabilities(final long as) {
        raw(Open.FOUR_OCTET_AS, new Bytes().u32(as).toArray());
        raw(Open.ROUTE_REFRESH, new byte[0]);
    }

    /** Offers to send and receive path identifiers. */
    public Capabilities addPath(final Family... families) {
        addPath = Set.of(families);
        final var value = new Bytes();
        for (var family : families) {
            value.u16(family.afi()).u8(family.safi()).u8(Open.CAN_RECEIVE | Open.CAN_SEND);
        }
        return raw(Open.ADD_PATH, value.toArray());
    }

    /** Offers graceful restart with forwarding state kept; {@code restarted} is the Restart State bit. */
    public Capabilities gracefulRestart(final int seconds, final boolean restarted, final Family... families) {
        final var value = new Bytes().u16((restarted ? 0x8000 : 0) | seconds);
        for (var family : families) {
            value.u16(family.afi()).u8(family.safi()).u8(FORWARDING_KEPT);
        }
        return raw(Open.GRACEFUL_RESTART, value.toArray());
    }

    public Capabilities longLivedRestart(final int seconds, final Family... families) {
        final var value = new Bytes();
        for (var family : families) {
            value.u16(family.afi()).u8(family.safi()).u8(FORWARDING_KEPT).u8(seconds >>> 16).u16(seconds);
        }
        return raw(Open.LONG_LIVED_RESTART, value.toArray());
    }

    public Capabilities extendedMessages() {
        return raw(Open.EXTENDED_MESSAGES, new byte[0]);
    }

    public Capabilities raw(final int code, final byte[] value) {
        values.put(code, value);
        return this;
    }

    public Capabilities without(final int code) {
        values.remove(code);
        return this;
    }

    boolean offersAddPath(final Family family) {
        return values.containsKey(Open.ADD_PATH) && addPath.contains(family);
    }

    boolean offersFourOctets() {
        return values.containsKey(Open.FOUR_OCTET_AS);
    }

    int longestMessage() {
        return values.containsKey(Open.EXTENDED_MESSAGES) ? 65_535 : 4096;
    }

    /** Returns the optional parameter that holds the capabilities. */
    byte[] encode(final List<Family> families) {
        final var list = new Bytes();
        families.forEach(family -> list.u8(Open.MULTIPROTOCOL).u8(4).u16(family.afi()).u16(family.safi()));
        values.forEach((code, value) -> list.u8(code).sized8(value));
        return new Bytes().u8(2).sized8(list.toArray()).toArray();
    }
}
