package org.opendaylight.bgp.confederation.rib;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rib.table.ChangeLog;
import org.opendaylight.bgp.confederation.rib.table.Path;
import org.opendaylight.bgp.confederation.rib.table.Peer;
import org.opendaylight.bgp.confederation.wire.Nlri;

/** Hands the changed parts of a {@link Rib} to one reader, at that reader's pace. Thread-safe. */
public final class TableFeed {
    private final Rib rib;
    private final ChangeLog changes;

    /**
     * How far the reader is behind.
     *
     * @param changes a count that rises with every change
     */
    public record Backlog(int keys, long changes) {
    }

    TableFeed(Rib rib, ChangeLog changes) {
        this.rib = rib;
        this.changes = changes;
    }

    /** Sets who is called, under the RIB's lock, once for each {@link #take} that is due. */
    public void listen(Runnable listener) {
        synchronized (rib) {
            changes.listen(listener);
        }
    }

    public Backlog backlog() {
        synchronized (rib) {
            return new Backlog(changes.size(), changes.additions());
        }
    }

    /** Marks every key as changed, for a reader that starts afresh. */
    public void takeEverythingAgain() {
        synchronized (rib) {
            for (var family : AddressFamily.values()) {
                rib.tables().table(family).keySet().forEach(key -> changes.add(family, key));
            }
            changes.touch();
        }
    }

    /** Takes at most that many changed keys of each family. */
    public TableSnapshot take(int most) {
        synchronized (rib) {
            final var tables = rib.tables();
            final var shown = tables.peers().values().stream()
                .filter(peer -> tables.settings().neighborTables() && (rib.out(peer) != null || peer.holdsRoutes()))
                .toList();
            final var keys = new ArrayList<TableSnapshot.KeyRows>();
            changes.take(most).forEach((family, changed) -> changed.forEach(
                key -> keys.add(new TableSnapshot.KeyRows(family, key, rows(family, key, shown)))));
            return new TableSnapshot(tables.settings().families().keySet(), shown.stream()
                .map(peer -> new TableSnapshot.PeerTables(peer.neighbor(), requireNonNull(peer.agreement()),
                    peer.synchronizedFamilies()))
                .toList(), keys, changes.size() == 0);
        }
    }

    private List<TableSnapshot.Row> rows(AddressFamily family, Nlri key, List<Peer> shown) {
        final var destination = rib.tables().destination(family, key);
        final var rows = new ArrayList<TableSnapshot.Row>();
        final int kept = rib.tables().pathsKept(family);
        for (var path : destination.selected().subList(0, Math.min(kept, destination.selected().size()))) {
            rows.add(new TableSnapshot.Row(TableSnapshot.Table.LOC_RIB, null, kept == 1 ? 0 : path.localId(),
                path.nlri(), path.attributes()));
        }
        if (!shown.isEmpty()) {
            destination.paths().forEach(path -> addReceived(rows, path));
            shown.forEach(peer -> addSent(rows, peer, family, key));
        }
        return rows;
    }

    private static void addReceived(List<TableSnapshot.Row> rows, Path path) {
        final var arrival = path.admission().arrival();
        if (arrival.fault() == null) {
            rows.add(new TableSnapshot.Row(TableSnapshot.Table.ADJ_RIB_IN, path.neighbor().address(), path.pathId(),
                path.nlri(), arrival.attributes()));
        }
        if (path.isAccepted()) {
            rows.add(new TableSnapshot.Row(TableSnapshot.Table.EFFECTIVE_RIB_IN, path.neighbor().address(),
                path.pathId(), path.nlri(), path.attributes()));
        }
    }

    private void addSent(List<TableSnapshot.Row> rows, Peer peer, AddressFamily family, Nlri key) {
        final var out = rib.out(peer);
        final var table = out == null ? null : out.families().get(family);
        if (table != null) {
            table.sent(key).forEach(sent -> rows.add(new TableSnapshot.Row(TableSnapshot.Table.ADJ_RIB_OUT,
                peer.neighbor().address(), sent.pathId(), sent.nlri(), sent.attributes())));
        }
    }
}
