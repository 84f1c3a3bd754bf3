package org.opendaylight.bgp.confederation.it.neighbor;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.opendaylight.bgp.confederation.it.Family;

/** All that a scripted neighbour was told. The table is that of the latest session; the rest spans all sessions. */
public final class Inbox {
    private final Map<Nlri, Route> table = new HashMap<>();
    private final Set<Family> endOfRib = EnumSet.noneOf(Family.class);
    private final List<Message> messages = new ArrayList<>();
    private final List<ReceivedUpdate> updates = new ArrayList<>();
    private final List<String> notifications = new ArrayList<>();
    private final Sightings sightings = new Sightings();
    private boolean recording = true;
    private long updateCount;
    private long byteCount;

    /** Switches the record of messages and updates. The table, the counts and the leak check do not depend on it. */
    public synchronized void recording(final boolean on) {
        recording = on;
    }

    public synchronized int size() {
        return table.size();
    }

    /** Returns the route held for a destination, or null. */
    public synchronized Route route(final Nlri destination) {
        return table.get(destination.key());
    }

    /** Returns the routes held for a prefix by path identifier. It scans the whole table. */
    public synchronized Map<Long, Route> paths(final String prefix) {
        final var wanted = Nlri.prefix(prefix);
        final var paths = new TreeMap<Long, Route>();
        table.forEach((destination, route) -> {
            if (destination.withPathId(0).equals(wanted)) {
                paths.put(destination.pathId(), route);
            }
        });
        return paths;
    }

    /** Returns a copy of the table. Labels are zero in its keys; {@link #updates()} has them as received. */
    public synchronized Map<Nlri, Route> table() {
        return new HashMap<>(table);
    }

    public synchronized boolean hasEndOfRib(final Family family) {
        return endOfRib.contains(family);
    }

    public synchronized List<Message> messages() {
        return List.copyOf(messages);
    }

    public synchronized List<ReceivedUpdate> updates() {
        return List.copyOf(updates);
    }

    /** Returns every route that was ever announced for a prefix, oldest first. */
    public synchronized List<Route> history(final String prefix) {
        if (!recording) {
            throw new IllegalStateException("Recording is off");
        }
        final var wanted = Nlri.prefix(prefix);
        return updates.stream().flatMap(update -> update.announced().entrySet().stream())
            .filter(entry -> entry.getKey().withPathId(0).equals(wanted)).map(Map.Entry::getValue).toList();
    }

    /** Returns each NOTIFICATION as {@code code/subcode}. */
    public synchronized List<String> notifications() {
        return List.copyOf(notifications);
    }

    public synchronized long updateCount() {
        return updateCount;
    }

    public synchronized long byteCount() {
        return byteCount;
    }

    /** Fails if a path ever held a confederation segment, or a message one of the numbers; see {@link Sightings}. */
    public synchronized void assertNoLeak(final long... members) {
        sightings.assertNone(members);
    }

    synchronized void keepNotifications(final int count) {
        notifications.subList(count, notifications.size()).clear();
    }

    synchronized void add(final Message message) {
        byteCount += message.length();
        if (recording) {
            messages.add(message);
        }
        if (message.type() != Message.UPDATE) {
            sightings.anywhere(message.body());
        }
        if (message.type() == Message.NOTIFICATION) {
            notifications.add(message.body()[0] + "/" + message.body()[1]);
        }
    }

    synchronized void add(final Open open) {
        table.clear();
        endOfRib.clear();
        sightings.add(open.asField());
        sightings.add(open.as());
    }

    synchronized void add(final ReceivedUpdate update) {
        updateCount++;
        if (recording) {
            updates.add(update);
        }
        sightings.add(update);
        update.withdrawn().forEach(destination -> table.remove(destination.key()));
        update.announced().forEach((destination, route) -> table.put(destination.key(), route));
        if (update.endOfRib() != null) {
            endOfRib.add(update.endOfRib());
        }
    }
}
