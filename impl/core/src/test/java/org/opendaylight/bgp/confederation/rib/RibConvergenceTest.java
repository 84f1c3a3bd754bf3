package org.opendaylight.bgp.confederation.rib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.AsPath;
import org.opendaylight.bgp.confederation.api.Confederation;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.api.RefusalReason;
import org.opendaylight.bgp.confederation.rib.send.Outgoing;
import org.opendaylight.bgp.confederation.rib.table.Agreement;
import org.opendaylight.bgp.confederation.rib.table.RefusalRecord;
import org.opendaylight.bgp.confederation.rib.table.RibEvents;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.rules.IpPrefix;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.rules.NextHopCosts;
import org.opendaylight.bgp.confederation.rules.ReceiveOptions;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;
import org.opendaylight.bgp.confederation.rules.RoutePolicy;
import org.opendaylight.bgp.confederation.rules.SelectionOptions;
import org.opendaylight.bgp.confederation.rules.SendOptions;
import org.opendaylight.bgp.confederation.rules.Speaker;
import org.opendaylight.bgp.confederation.settings.InstanceSettings;
import org.opendaylight.bgp.confederation.settings.NeighborSettings;
import org.opendaylight.bgp.confederation.settings.RouteSource;
import org.opendaylight.bgp.confederation.settings.SessionSettings;
import org.opendaylight.bgp.confederation.wire.Dialect;
import org.opendaylight.bgp.confederation.wire.MalformedUpdateException;
import org.opendaylight.bgp.confederation.wire.Messages;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.opendaylight.bgp.confederation.wire.ReceivedUpdate;
import org.opendaylight.bgp.confederation.wire.UpdateReader;
import org.opendaylight.bgp.confederation.wire.UpdateStream;
import org.opendaylight.bgp.confederation.wire.WireRoute;

/** After any history of routes, resets, slow readers and edits, every neighbour holds what a fresh start gives it. */
class RibConvergenceTest {
    private static final AddressFamily FAMILY = AddressFamily.IPV4_UNICAST;
    private static final long[] NEIGHBOR_AS = {65001, 65001, 65001, 65002, 65003, 100, 200};
    private static final String[] PATHS = {"", "7", "7 8", "9", "(65002) 7", "(65003 65002) 9", "(65002 65001) 7",
        "(65003) {8,9} [65002]", "64501 7"};

    private final ScheduledExecutorService timers = Executors.newSingleThreadScheduledExecutor();

    @AfterEach
    void stopTimers() {
        timers.shutdownNow();
    }

    /** One neighbour: what it has announced, and what it has been told. */
    private static final class Router {
        private final Map<WireRoute, RouteAttributes> announced = new HashMap<>();
        private final Map<WireRoute, RouteAttributes> told = new HashMap<>();
        private final InetAddress address;
        private final int index;
        private final Set<AddressFamily> addPath;
        private RouteSource source;
        private RibSession session;
        private boolean awake;

        Router(int index) {
            this.index = index;
            address = Addresses.parse("192.0.2." + (index + 1));
            addPath = index % 2 == 0 ? Set.of() : Set.of(FAMILY);
        }

        void connect(Rib rib) {
            source = rib.settings().neighbors().get(address).source();
            told.clear();
            awake = true;
            session = rib.open(address, source, new Agreement(index + 2, Set.of(FAMILY), addPath,
                addPath.isEmpty() ? Map.of() : Map.of(FAMILY, 2), Messages.MAX_SIZE, Agreement.Refresh.NONE,
                Agreement.Restart.NONE, Dialect.USUAL),
                OptionalLong.empty(), () -> awake = true).orElseThrow();
            announced.keySet().forEach(this::send);
        }

        void send(WireRoute route) {
            var attributes = announced.get(route);
            session.receive(attributes == null
                ? new ReceivedUpdate(List.of(new ReceivedUpdate.Withdrawal(FAMILY, List.of(route))), List.of(), null)
                : new ReceivedUpdate(List.of(),
                    List.of(new ReceivedUpdate.Announcement(FAMILY, List.of(route), attributes, null)), null));
        }

        // Only when woken, as the real sender does, so that a lost wake-up shows.
        void read() throws MalformedUpdateException {
            var reader = new UpdateReader(NeighborKind.INTERNAL, Set.of(FAMILY), addPath);
            while (awake) {
                var next = session.poll();
                awake = next.isPresent();
                for (var body : next.map(Outgoing::messages).map(UpdateStream::bodies).orElse(List.of())) {
                    var update = reader.read(body);
                    update.withdrawals().forEach(gone -> gone.routes().forEach(told::remove));
                    update.announcements().forEach(news -> news.routes().forEach(route ->
                        told.put(route, news.attributes())));
                }
            }
        }

        // Path IDs depend on history, and mean nothing.
        List<String> table() {
            return told.entrySet().stream().map(entry -> entry.getKey().key() + " " + entry.getValue()).sorted()
                .toList();
        }
    }

    @Test
    void historyLeavesNoTrace() throws MalformedUpdateException {
        int routesCompared = 0;
        for (int seed = 0; seed < 300; seed++) {
            var random = new Random(seed);
            var rib = new Rib(settings(random), new Silence(), timers);
            var routers = IntStream.range(0, NEIGHBOR_AS.length).mapToObj(Router::new).toList();
            routers.forEach(router -> router.connect(rib));
            for (int step = 0; step < 150; step++) {
                act(random, rib, routers);
            }
            var lived = tables(routers);

            var fresh = new Rib(rib.settings(), new Silence(), timers);
            routers.forEach(router -> router.connect(fresh));
            assertEquals(tables(routers), lived, "seed " + seed);
            routesCompared += lived.stream().mapToInt(List::size).sum();
        }
        assertTrue(routesCompared > 3000, "only " + routesCompared + " routes");
    }

    @Test
    void aFloodOfRefusedRoutesIsCountedButNotKept() {
        var rib = new Rib(settings(new Random(1)), new Silence(), timers);
        var outside = new Router(5);
        outside.connect(rib);
        for (int index = 0; index < 3 * RefusalRecord.MAX_HELD; index++) {
            var route = route(index, 0);
            outside.announced.put(route, RouteAttributes.builder().path(AsPath.parse("(65002) " + index)).build());
            outside.send(route);
        }
        assertEquals(RefusalRecord.MAX_HELD, rib.tables().table(FAMILY).size());
        assertEquals(3L * RefusalRecord.MAX_HELD, rib.tables().peers().get(outside.address).refusals().counts()
            .values().stream().mapToLong(count -> count).sum());
    }

    private static void act(Random random, Rib rib, List<Router> routers) throws MalformedUpdateException {
        var router = routers.get(random.nextInt(routers.size()));
        var route = route(random.nextInt(4), router.addPath.isEmpty() ? 0 : random.nextInt(2));
        int choice = random.nextInt(20);
        if (choice < 10) {
            router.announced.put(route, RouteAttributes.builder().med(random.nextInt(3) - 1)
                .path(AsPath.parse(PATHS[random.nextInt(PATHS.length)])).localPref(99 + random.nextInt(2))
                .nextHop(Addresses.parse("198.51.100." + random.nextInt(2))).build());
            router.send(route);
        } else if (choice < 13) {
            router.announced.remove(route);
            router.send(route);
        } else if (choice < 18) {
            router.read();
        } else if (choice < 19) {
            router.session.end(true);
            router.connect(rib);
        } else {
            rib.reconfigure(settings(random));
            routers.stream().filter(each -> !each.source.equals(rib.settings().neighbors().get(each.address).source()))
                .forEach(each -> each.connect(rib));
        }
    }

    private static List<List<String>> tables(List<Router> routers) throws MalformedUpdateException {
        for (var router : routers) {
            router.read();
        }
        return routers.stream().map(Router::table).toList();
    }

    private static WireRoute route(int number, int pathId) {
        var nlri = Nlri.of(new IpPrefix(ByteBuffer.allocate(4).putInt(number << 8).array(), 24));
        return new WireRoute(nlri, nlri, pathId);
    }

    private static InstanceSettings settings(Random random) {
        var confederation = new Confederation(64500 + random.nextInt(2), 65001,
            random.nextInt(3) == 0 ? Set.of(65002L) : Set.of(65002L, 65003L));
        var speaker = new Speaker(confederation, 1, 1, Set.of());
        var neighbors = new HashMap<InetAddress, NeighborSettings>();
        for (int index = 0; index < NEIGHBOR_AS.length; index++) {
            var kind = confederation.kindOf(NEIGHBOR_AS[index]);
            var neighbor = new Neighbor(new Router(index).address, NEIGHBOR_AS[index], kind,
                kind == NeighborKind.INTERNAL && random.nextBoolean(), OptionalInt.empty(),
                new ReceiveOptions(random.nextInt(4) / 3, false, 99 + random.nextInt(2)),
                new SendOptions(OptionalLong.empty(), 1 + random.nextInt(2), SendOptions.PrivateAs.KEEP, null, null));
            neighbors.put(neighbor.address(), new NeighborSettings(neighbor, new SessionSettings(kind,
                speaker.asShownTo(neighbor), neighbor.as(), 1, 90, 90, 0, Map.of(FAMILY, SessionSettings.Family.PLAIN),
                SessionSettings.Transport.PASSIVE), RoutePolicy.ACCEPT_ALL,
                RoutePolicy.ACCEPT_ALL, null, null, null));
        }
        return new InstanceSettings("test", speaker, new SelectionOptions(SelectionOptions.PathLength.ORDINARY,
            SelectionOptions.MedComparison.values()[random.nextInt(4)], false,
            SelectionOptions.MemberPreference.values()[random.nextInt(3)]),
            new NextHopCosts(Map.of(IpPrefix.parse("198.51.100." + random.nextInt(2) + "/32"), 5L)),
            Map.of(FAMILY, 1 + random.nextInt(3)), neighbors, Map.of(), true);
    }

    private static final class Silence implements RibEvents {
        @Override
        public void routeRefused(String instance, Neighbor from, AddressFamily family, Nlri key, AsPath path,
                RefusalReason reason) {
            // Tables are compared, not events.
        }

        @Override
        public void routeTooLarge(String instance, Neighbor to, AddressFamily family, Nlri key) {
            throw new AssertionError("no route here is large");
        }
    }
}
