package org.opendaylight.bgp.confederation.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.AsPath;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.rules.IpPrefix;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;

class UpdateWriterTest {
    private static final RouteAttributes ROUTE = RouteAttributes.builder().path(AsPath.parse("7"))
        .nextHop(Addresses.parse("192.0.2.1")).build();

    @Test
    void rfc4271Section4Point3RoutesWithEqualAttributesShareAnUpdate() {
        var writer = new UpdateWriter(AddressFamily.IPV4_UNICAST, NeighborKind.OUTSIDE, false, Messages.MAX_SIZE);
        writer.announce(new EncodedAttributes(AddressFamily.IPV4_UNICAST, ROUTE), nlri("10.0.0.0/8"), 0);
        writer.withdraw(nlri("12.0.0.0/8"), 0);
        writer.announce(new EncodedAttributes(AddressFamily.IPV4_UNICAST, ROUTE), nlri("11.0.0.0/8"), 0);
        writer.endOfRib();
        assertEquals(List.of(Hex.update("", Hex.BASIC, "080a 080b"), Hex.update("080c", "", ""),
            Hex.update("", "", "")), UpdateStream.bodies(ByteBuffer.wrap(writer.finish())));
    }

    @ParameterizedTest
    @CsvSource({"IPV4_UNICAST, false", "IPV4_UNICAST, true", "IPV6_UNICAST, false", "IPV6_UNICAST, true"})
    void rfc4271Section4NoMessageExceedsTheLimitAndNoRouteIsLost(AddressFamily family, boolean addPath)
            throws MalformedUpdateException {
        var writer = new UpdateWriter(family, NeighborKind.MEMBER, addPath, Messages.MAX_SIZE);
        var attributes = new EncodedAttributes(family, ROUTE);
        for (int index = 0; index < 5000; index++) {
            byte[] address = ByteBuffer.allocate(family.afi() == 1 ? 4 : 16).putInt(index << 16).array();
            writer.announce(attributes, Nlri.of(new IpPrefix(address, 16 + index % 16)), index);
            writer.withdraw(Nlri.of(new IpPrefix(address, 32)), index);
        }
        var reader = new UpdateReader(NeighborKind.MEMBER, Set.of(family), addPath ? Set.of(family) : Set.of());
        var bodies = UpdateStream.bodies(ByteBuffer.wrap(writer.finish()));
        int routes = 0;
        for (var body : bodies) {
            assertTrue(Messages.HEADER_SIZE + body.remaining() <= Messages.MAX_SIZE);
            var update = reader.read(body);
            routes += update.announcements().stream().mapToInt(read -> read.routes().size()).sum()
                + update.withdrawals().stream().mapToInt(read -> read.routes().size()).sum();
        }
        assertEquals(10_000, routes);
        assertEquals(bodies.size(), writer.count());
        assertTrue(bodies.size() < 25, bodies.size() + " messages");
    }

    @Test
    void rfc5065Section4Point1cTheWriterItselfRefusesToSendAConfederationSegmentOutside() {
        var writer = new UpdateWriter(AddressFamily.IPV4_UNICAST, NeighborKind.OUTSIDE, false, Messages.MAX_SIZE);
        var leaking = new EncodedAttributes(AddressFamily.IPV4_UNICAST,
            ROUTE.toBuilder().path(AsPath.parse("7 [65002]")).build());
        assertThrows(IllegalStateException.class, () -> writer.announce(leaking, nlri("10.0.0.0/8"), 0));
        assertEquals(0, writer.finish().length);
    }

    private static Nlri nlri(String prefix) {
        return Nlri.of(IpPrefix.parse(prefix));
    }
}
