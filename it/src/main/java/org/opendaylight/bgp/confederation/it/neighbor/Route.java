package org.opendaylight.bgp.confederation.it.neighbor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The attributes with which a destination was announced. An accessor returns null, or an empty list, for an attribute
 * that is absent.
 *
 * @param attributes in the order received, without MP_REACH_NLRI and MP_UNREACH_NLRI
 * @param nextHopBytes the next hop from NEXT_HOP or MP_REACH_NLRI, whichever belongs to the destination
 */
public record Route(List<Attribute> attributes, byte[] nextHopBytes) {
    public Attribute attribute(final int type) {
        for (var attribute : attributes) {
            if (attribute.type() == type) {
                return attribute;
            }
        }
        return null;
    }

    public boolean has(final int type) {
        return attribute(type) != null;
    }

    /** Returns an attribute's value in hexadecimal. */
    public String hex(final int type) {
        return first(type, in -> Bytes.hex(in.rest()));
    }

    public String path() {
        return first(Attribute.AS_PATH, in -> PathText.decode(in.rest()));
    }

    public List<PathText.Segment> segments() {
        return PathText.segments(attribute(Attribute.AS_PATH).value());
    }

    /** Returns the global next hop without a route distinguisher, or null if the family has none. */
    public String nextHop() {
        final var in = new Fields(nextHopBytes);
        if (nextHopBytes.length % 12 == 0 && in.hasMore()) {
            in.take(8);
        }
        return in.hasMore() ? in.address(nextHopBytes.length < 16 ? 4 : 16) : null;
    }

    public Integer origin() {
        return first(Attribute.ORIGIN, Fields::u8);
    }

    public Long localPref() {
        return first(Attribute.LOCAL_PREF, Fields::u32);
    }

    public Long med() {
        return first(Attribute.MED, Fields::u32);
    }

    public String originatorId() {
        return first(Attribute.ORIGINATOR_ID, in -> in.address(4));
    }

    public List<String> clusterList() {
        return all(Attribute.CLUSTER_LIST, in -> in.address(4));
    }

    public List<String> communities() {
        return all(Attribute.COMMUNITIES, in -> in.u16() + ":" + in.u16());
    }

    /** Returns each extended community as 16 hexadecimal digits. */
    public List<String> extendedCommunities() {
        return all(Attribute.EXTENDED_COMMUNITIES, in -> Bytes.hex(in.take(8)));
    }

    private <T> T first(final int type, final Function<Fields, T> reader) {
        final var attribute = attribute(type);
        return attribute == null ? null : reader.apply(new Fields(attribute.value()));
    }

    private <T> List<T> all(final int type, final Function<Fields, T> reader) {
        final var values = new ArrayList<T>();
        final var in = new Fields(has(type) ? attribute(type).value() : new byte[0]);
        while (in.hasMore()) {
            values.add(reader.apply(in));
        }
        return values;
    }

    @Override
    public String toString() {
        return "<" + path() + "> via " + nextHop() + " " + attributes;
    }
}
