package org.opendaylight.bgp.confederation.it.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.neighbor.Attribute;
import org.opendaylight.bgp.confederation.it.neighbor.Bytes;
import org.opendaylight.bgp.confederation.it.neighbor.Message;
import org.opendaylight.bgp.confederation.it.neighbor.Nlri;
import org.opendaylight.bgp.confederation.it.neighbor.PathText;
import org.opendaylight.bgp.confederation.it.neighbor.ReceivedUpdate;

/**
 * Reads routes from an MRT file (RFC 6396), plain or gzipped: the IPv4 routes of both table formats, and the unicast
 * routes of recorded UPDATEs. Which of the collector's neighbours sent a route is left out.
 */
public final class MrtFile {
    private static final int HEADER_SIZE = 12;
    private static final int LONGEST_RECORD = 1 << 24;
    private static final int TABLE_DUMP = 12;
    private static final int TABLE_DUMP_V2 = 13;
    private static final int BGP4MP = 16;
    private static final int AS4_AGGREGATOR = 18;
    private static final Set<Integer> LEFT_OUT = Set.of(Attribute.AS_PATH, Attribute.NEXT_HOP, Attribute.LOCAL_PREF,
        Attribute.AS4_PATH, AS4_AGGREGATOR);

    private final List<Change> changes = new ArrayList<>();

    private MrtFile() {
    }

    /** Every change, in the order of the file. */
    public static List<Change> read(Path file) {
        var reader = new MrtFile();
        int records = 0;
        try (var in = open(file)) {
            for (byte[] header = in.readNBytes(HEADER_SIZE); header.length > 0; header = in.readNBytes(HEADER_SIZE)) {
                var fields = ByteBuffer.wrap(header);
                int length = fields.getInt(8);
                if (length < 0 || length > LONGEST_RECORD) {
                    throw new IllegalArgumentException("the record has an impossible length");
                }
                reader.readRecord(fields.getShort(4), fields.getShort(6), ByteBuffer.wrap(in.readNBytes(length)));
                records++;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file + ": " + e, e);
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new IllegalArgumentException(file + " is not in MRT format: record " + (records + 1) + " is broken",
                e);
        }
        return reader.changes;
    }

    /** The first route to each IPv4 prefix, with the routes that have equal attributes together. */
    public static List<Change> readTable(Path file) {
        var seen = new HashSet<Nlri>();
        var groups = new LinkedHashMap<Change, List<Nlri>>();
        for (var change : read(file)) {
            // The stock controller, which benchmarks compare with, cannot pass on every attribute.
            var attributes = change.attributes().stream().filter(attribute -> attribute.type() == Attribute.ORIGIN
                || attribute.type() == Attribute.MED || attribute.type() == Attribute.COMMUNITIES).toList();
            for (var destination : change.destinations()) {
                if (change.path() != null && destination.family() == Family.IPV4 && seen.add(destination)) {
                    groups.computeIfAbsent(new Change(List.of(), change.path(), attributes), key -> new ArrayList<>())
                        .add(destination);
                }
            }
        }
        return groups.entrySet().stream()
            .map(group -> new Change(group.getValue(), group.getKey().path(), group.getKey().attributes())).toList();
    }

    private static InputStream open(Path file) throws IOException {
        var in = new BufferedInputStream(Files.newInputStream(file));
        in.mark(2);
        boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        return gzipped ? new BufferedInputStream(new GZIPInputStream(in)) : in;
    }

    private void readRecord(int type, int subtype, ByteBuffer in) {
        if (type == TABLE_DUMP && subtype == 1) {
            byte[] address = take(in.position(4), 4);
            int length = in.get() & 0xff;
            byte[] prefix = new Bytes().u8(length).add(Arrays.copyOf(address, (length + 7) / 8)).toArray();
            readTableEntry(prefix, in.position(in.position() + 11), false);
        } else if (type == TABLE_DUMP_V2 && subtype == 2) {
            byte[] prefix = take(in.position(4), 1 + ((in.get(4) & 0xff) + 7) / 8);
            for (int entries = in.getShort() & 0xffff; entries > 0; entries--) {
                readTableEntry(prefix, in.position(in.position() + 6), true);
            }
        } else if (type == BGP4MP && (subtype == 1 || subtype == 4)) {
            int addressSize = in.position(subtype == 4 ? 10 : 6).getShort() == 1 ? 4 : 16;
            if (in.position(in.position() + 2 * addressSize + 18).get() == Message.UPDATE) {
                readUpdate(take(in, in.remaining()), subtype == 4);
            }
        }
    }

    private void readTableEntry(byte[] prefix, ByteBuffer in, boolean fourOctets) {
        readUpdate(new Bytes().u16(0).sized16(take(in, in.getShort() & 0xffff)).add(prefix).toArray(), fourOctets);
    }

    private void readUpdate(byte[] body, boolean fourOctets) {
        var update = ReceivedUpdate.parse(body, family -> false);
        byFamily(update.withdrawn()).forEach(destinations -> changes.add(Change.withdrawal(destinations)));
        for (var destinations : byFamily(update.announced().keySet())) {
            var route = update.announced().get(destinations.get(0));
            byte[] path = route.attribute(Attribute.AS_PATH).value();
            changes.add(new Change(destinations, PathText.decode(fourOctets ? path : widenPath(path)),
                route.attributes().stream().filter(attribute -> !LEFT_OUT.contains(attribute.type()))
                    .map(attribute -> fourOctets ? attribute : widenAggregator(attribute)).toList()));
        }
    }

    private static Collection<List<Nlri>> byFamily(Collection<Nlri> destinations) {
        return destinations.stream().filter(destination -> destination.family().safi() == 1)
            .collect(Collectors.groupingBy(Nlri::family, TreeMap::new, Collectors.toList())).values();
    }

    private static byte[] widenPath(byte[] value) {
        var out = new Bytes();
        for (var in = ByteBuffer.wrap(value); in.hasRemaining();) {
            int count = in.get(in.position() + 1) & 0xff;
            out.u16(in.getShort());
            for (; count > 0; count--) {
                out.u32(in.getShort() & 0xffff);
            }
        }
        return out.toArray();
    }

    private static Attribute widenAggregator(Attribute attribute) {
        return attribute.type() != Attribute.AGGREGATOR ? attribute
            : new Attribute(attribute.flags(), attribute.type(), new Bytes().u16(0).add(attribute.value()).toArray());
    }

    private static byte[] take(ByteBuffer in, int size) {
        byte[] bytes = new byte[size];
        in.get(bytes);
        return bytes;
    }
}
