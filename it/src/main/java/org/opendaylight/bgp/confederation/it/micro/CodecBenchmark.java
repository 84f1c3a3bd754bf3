package org.opendaylight.bgp.confederation.it.micro;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.rules.IpPrefix;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;
import org.opendaylight.bgp.confederation.wire.EncodedAttributes;
import org.opendaylight.bgp.confederation.wire.MalformedUpdateException;
import org.opendaylight.bgp.confederation.wire.Messages;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.opendaylight.bgp.confederation.wire.ReceivedUpdate;
import org.opendaylight.bgp.confederation.wire.UpdateReader;
import org.opendaylight.bgp.confederation.wire.UpdateWriter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One UPDATE with six prefixes, in and out. */
@State(Scope.Benchmark)
public class CodecBenchmark {
    private static final AddressFamily FAMILY = AddressFamily.IPV4_UNICAST;

    private final UpdateReader reader = new UpdateReader(NeighborKind.MEMBER, Set.of(FAMILY), Set.of());
    private final RouteAttributes attributes = Sample.route(1).attributes();
    private final List<Nlri> prefixes =
        IntStream.range(0, 6).mapToObj(index -> Nlri.of(IpPrefix.parse("10.0." + index + ".0/24"))).toList();
    private final ByteBuffer body = ByteBuffer.wrap(write(attributes, prefixes)).position(Messages.HEADER_SIZE);

    @Benchmark
    public ReceivedUpdate decode() throws MalformedUpdateException {
        return reader.read(body);
    }

    @Benchmark
    public byte[] encode() {
        return write(attributes, prefixes);
    }

    private static byte[] write(RouteAttributes attributes, List<Nlri> prefixes) {
        var writer = new UpdateWriter(FAMILY, NeighborKind.MEMBER, false, Messages.MAX_SIZE);
        var encoded = new EncodedAttributes(FAMILY, attributes);
        prefixes.forEach(prefix -> writer.announce(encoded, prefix, 0));
        return writer.finish();
    }
}
