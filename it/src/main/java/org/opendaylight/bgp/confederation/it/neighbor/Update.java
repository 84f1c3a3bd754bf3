package org.opendaylight.bgp.confederation.it.neighbor;

import static org.opendaylight.bgp.confederation.it.neighbor.Attribute.OPTIONAL;
import static org.opendaylight.bgp.confederation.it.neighbor.Attribute.TRANSITIVE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.opendaylight.bgp.confederation.it.Family;

/** Builds an UPDATE for destinations of one family. An announcement starts with ORIGIN IGP and an empty path. */
public final class Update {
    public static final String IPV4_NEXT_HOP = "198.51.100.1";
    public static final String IPV6_NEXT_HOP = "2001:db8:ffff::1";

    public static final String NO_EXPORT = "65535:65281";
    public static final String NO_ADVERTISE = "65535:65282";
    public static final String NO_EXPORT_SUBCONFED = "65535:65283";

    private final Map<Integer, Attribute> attributes = new TreeMap<>();
    private final Family family;
    private final List<Nlri> destinations;
    private final boolean withdrawal;

    private Update(final Family family, final List<Nlri> destinations, final boolean withdrawal) {
        this.family = family;
        this.destinations = List.copyOf(destinations);
        this.withdrawal = withdrawal;
    }

    public static Update announce(final String... prefixes) {
        return announce(Arrays.stream(prefixes).map(Nlri::prefix).toList());
    }

    public static Update announce(final Nlri destination) {
        return announce(List.of(destination));
    }

    public static Update announce(final List<Nlri> destinations) {
        final var first = destinations.get(0).family();
        return new Update(first, destinations, false).origin(0).path("")
            .nextHop(first.afi() == 2 ? IPV6_NEXT_HOP : IPV4_NEXT_HOP);
    }

    public static Update withdraw(final String... prefixes) {
        return withdraw(Arrays.stream(prefixes).map(Nlri::prefix).toList());
    }

    public static Update withdraw(final Nlri destination) {
        return withdraw(List.of(destination));
    }

    public static Update withdraw(final List<Nlri> destinations) {
        return new Update(destinations.get(0).family(), destinations, true);
    }

    public static Update endOfRib(final Family family) {
        return new Update(family, List.of(), true);
    }

    public Update origin(final int origin) {
        return attribute(TRANSITIVE, Attribute.ORIGIN, new Bytes().u8(origin).toArray());
    }

    /** Sets the path from text such as {@code (65002) 7 {8,9}}. */
    public Update path(final String text) {
        return attribute(TRANSITIVE, Attribute.AS_PATH, PathText.encode(text));
    }

    /** Sets the next hop, in the form that the family asks for. */
    public Update nextHop(final String address) {
        final byte[] value = switch (family) {
            case VPNV4, VPNV6, VPNV4_MULTICAST, VPNV6_MULTICAST ->
                new Bytes().add(new byte[8]).address(address).toArray();
            case IPV4_FLOWSPEC, IPV6_FLOWSPEC, VPNV4_FLOWSPEC, VPNV6_FLOWSPEC -> new byte[0];
            default -> new Bytes().address(address).toArray();
        };
        return attribute(TRANSITIVE, Attribute.NEXT_HOP, value);
    }

    public Update med(final long med) {
        return attribute(OPTIONAL, Attribute.MED, new Bytes().u32(med).toArray());
    }

    public Update localPref(final long preference) {
        return attribute(TRANSITIVE, Attribute.LOCAL_PREF, new Bytes().u32(preference).toArray());
    }

    /** Sets communities, each written as {@code 65001:7}. */
    public Update communities(final String... communities) {
        final var value = new Bytes();
        for (var half : String.join(":", communities).split(":")) {
            value.u16(Integer.parseInt(half));
        }
        return attribute(OPTIONAL | TRANSITIVE, Attribute.COMMUNITIES, value.toArray());
    }

    /** Sets extended communities, each written as 16 hexadecimal digits. */
    public Update extendedCommunities(final String... communities) {
        return attribute(OPTIONAL | TRANSITIVE, Attribute.EXTENDED_COMMUNITIES, String.join("", communities));
    }

    public Update originatorId(final String routerId) {
        return attribute(OPTIONAL, Attribute.ORIGINATOR_ID, new Bytes().address(routerId).toArray());
    }

    public Update clusterList(final String... clusters) {
        final var value = new Bytes();
        Arrays.stream(clusters).forEach(value::address);
        return attribute(OPTIONAL, Attribute.CLUSTER_LIST, value.toArray());
    }

    public Update attribute(final int flags, final int type, final String hex) {
        return attribute(flags, type, Bytes.hex(hex));
    }

    /** Sets any attribute, well-formed or not. */
    public Update attribute(final int flags, final int type, final byte[] value) {
        attributes.put(type, new Attribute(flags, type, value));
        return this;
    }

    public Update without(final int type) {
        attributes.remove(type);
        return this;
    }

    /** Returns the bytes on the wire for a session without ADD-PATH. */
    public byte[] encode() {
        return encode(any -> false);
    }

    @Override
    public String toString() {
        return withdrawal ? "withdraw " + destinations : destinations + " " + attributes.values();
    }

    byte[] encode(final Predicate<Family> hasPathIds) {
        final var list = new Bytes();
        for (var destination : destinations) {
            if (hasPathIds.test(family)) {
                list.u32(destination.pathId());
            }
            list.add(destination.bytes());
        }
        final byte[] none = new byte[0];
        final var nextHop = attributes.get(Attribute.NEXT_HOP);
        final boolean classic = family == Family.IPV4 && (nextHop == null || nextHop.value().length < 16);
        final byte[] plain = classic ? list.toArray() : none;
        final var all = classic ? attributes : multiprotocol(list.toArray());
        final var block = new Bytes();
        all.values().forEach(attribute -> attribute.write(block));
        return new Message(Message.UPDATE, new Bytes().sized16(withdrawal ? plain : none).sized16(block.toArray())
            .add(withdrawal ? none : plain).toArray()).encode();
    }

    private Map<Integer, Attribute> multiprotocol(final byte[] list) {
        final var all = new TreeMap<>(attributes);
        final var value = new Bytes().u16(family.afi()).u8(family.safi());
        if (!withdrawal) {
            value.sized8(all.remove(Attribute.NEXT_HOP).value()).u8(0);
        }
        final int type = withdrawal ? Attribute.MP_UNREACH : Attribute.MP_REACH;
        all.put(type, new Attribute(OPTIONAL, type, value.add(list).toArray()));
        return all;
    }
}
