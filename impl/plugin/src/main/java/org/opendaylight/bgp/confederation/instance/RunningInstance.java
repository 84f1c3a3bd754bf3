package org.opendaylight.bgp.confederation.instance;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.opendaylight.bgp.confederation.api.query.InstanceStatus;
import org.opendaylight.bgp.confederation.api.query.SessionStatus;
import org.opendaylight.bgp.confederation.connection.NeighborLink;
import org.opendaylight.bgp.confederation.connection.Platform;
import org.opendaylight.bgp.confederation.connection.RouteFeed;
import org.opendaylight.bgp.confederation.mirror.RibMirror;
import org.opendaylight.bgp.confederation.rib.Rib;
import org.opendaylight.bgp.confederation.rib.query.RibQueries;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.settings.InstanceSettings;
import org.opendaylight.bgp.confederation.settings.RouteSource;
import org.opendaylight.bgp.confederation.settings.SessionSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A confederation instance on the node that owns it: its RIB, its neighbours and its tables in the datastore. */
public final class RunningInstance {
    private static final Logger LOG = LoggerFactory.getLogger(RunningInstance.class);

    private final Platform platform;
    private final ScheduledExecutorService timers;
    private final ExecutorService senders;
    private final Rib rib;
    private final RibQueries queries;
    private final RibMirror mirror;
    private final Map<InetAddress, RouteFeed> feeds = new ConcurrentHashMap<>();
    private final Set<InetAddress> waiting = new HashSet<>();

    RunningInstance(Platform platform, InstanceSettings settings) {
        this.platform = platform;
        final var timerPool = new ScheduledThreadPoolExecutor(1, Threads.named(settings.name() + "-timer"));
        timerPool.setRemoveOnCancelPolicy(true);
        timers = timerPool;
        senders = Executors.newCachedThreadPool(Threads.named(settings.name() + "-sender"));
        rib = new Rib(settings, platform.events(), timers);
        queries = new RibQueries(rib);
        mirror = new RibMirror(settings.name(), rib.feed(), platform.dataBroker(), platform.routeModels(),
            Threads.named(settings.name() + "-tables"));
    }

    public Rib rib() {
        return rib;
    }

    public RibQueries queries() {
        return queries;
    }

    public InstanceStatus status() {
        final var sessions = new HashMap<InetAddress, SessionStatus>();
        feeds.forEach((address, feed) -> {
            if (feed instanceof NeighborLink link) {
                sessions.put(address, link.status());
            }
        });
        return queries.status(sessions);
    }

    /** Brings the instance in line with the settings, disturbing only the neighbours whose source has changed. */
    void apply(InstanceSettings next) {
        final var previous = rib.settings();
        if (!previous.equals(next)) {
            // First, so that no route is sent under the new rules to a session that was opened under the old.
            rib.reconfigure(next);
            reportKinds(previous, next);
        }
        feeds.entrySet().removeIf(entry -> {
            final var neighbor = next.neighbors().get(entry.getKey());
            final boolean outdated = neighbor == null || !neighbor.source().equals(entry.getValue().settings());
            if (outdated) {
                entry.getValue().stop();
            }
            return outdated;
        });
        waiting.retainAll(next.neighbors().keySet());
        next.neighbors().forEach((address, neighbor) -> {
            if (!feeds.containsKey(address)) {
                start(address, neighbor.source());
            }
        });
    }

    /** Whether {@link #apply} should be called again although nothing has changed. */
    boolean hasWaitingNeighbors() {
        return !waiting.isEmpty();
    }

    /** Closes every session, and returns when the tables have left the datastore. */
    void stop() throws InterruptedException {
        rib.close();
        feeds.values().forEach(RouteFeed::stop);
        feeds.clear();
        timers.shutdownNow();
        senders.shutdown();
        mirror.close();
    }

    private void start(InetAddress address, RouteSource source) {
        final RouteFeed feed = source instanceof SessionSettings session
            ? new NeighborLink(platform, rib, senders, address, session)
            : new ApplicationFeed(platform, rib, address, (RouteSource.ApplicationRib) source);
        String obstacle = "another instance has a neighbour with that address";
        try {
            if (feed.start()) {
                feeds.put(address, feed);
                waiting.remove(address);
                return;
            }
        } catch (RuntimeException e) {
            feed.stop();
            obstacle = e.toString();
        }
        if (waiting.add(address)) {
            LOG.warn("Instance {}: neighbour {} stays down for now: {}", rib.settings().name(),
                Addresses.text(address), obstacle);
        }
    }

    private void reportKinds(InstanceSettings previous, InstanceSettings next) {
        next.neighbors().forEach((address, settings) -> {
            final var before = previous.neighbors().get(address);
            if (before != null && before.neighbor().kind() != settings.neighbor().kind()) {
                platform.events().kindChanged(next.name(), settings.neighbor(), before.neighbor().kind());
            }
        });
    }
}
