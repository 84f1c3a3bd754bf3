package org.opendaylight.bgp.confederation.rib;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rib.table.Importer;
import org.opendaylight.bgp.confederation.rib.table.Path;
import org.opendaylight.bgp.confederation.rib.table.Peer;
import org.opendaylight.bgp.confederation.rib.table.Walk;
import org.opendaylight.bgp.confederation.rib.work.Task;
import org.opendaylight.bgp.confederation.settings.InstanceSettings;
import org.opendaylight.bgp.confederation.wire.Nlri;

/** Looks again at the routes that changes of settings may affect, and at no others. */
final class Reevaluation extends Task {
    private final Set<Peer> toImport = new HashSet<>();
    private final Deque<Walk> walks = new ArrayDeque<>();
    private final Rib rib;
    private boolean selectAgain;

    Reevaluation(Rib rib) {
        this.rib = rib;
    }

    /** For a RIB that already has its new settings. A pass that is under way starts over. */
    void begin(InstanceSettings previous) {
        final var tables = rib.tables();
        final var next = tables.settings();
        // Each admission holds its rank, of which the length is a part.
        final boolean everyone = !previous.speaker().equals(next.speaker())
            || previous.selection().pathLength() != next.selection().pathLength();
        final var affected = tables.peers().values().stream().filter(peer -> {
            final var before = previous.neighbors().get(peer.neighbor().address());
            return before != null && (everyone || !before.neighbor().equals(peer.neighbor())
                || !before.importPolicy().equals(peer.settings().importPolicy()));
        }).toList();
        final boolean reselect = !previous.selection().equals(next.selection())
            || !previous.costs().equals(next.costs()) || !previous.families().equals(next.families());
        if (affected.isEmpty() && !reselect) {
            return;
        }
        toImport.addAll(affected);
        selectAgain |= reselect;
        walks.clear();
        for (var family : AddressFamily.values()) {
            walks.add(new Walk(tables, family, toImport::contains,
                importer -> (key, path) -> readmit(importer, family, key, path), selectAgain));
        }
        rib.worker().submit(this);
    }

    @Override
    protected boolean step(boolean urgent) {
        while (!walks.isEmpty() && !walks.getFirst().advance(rib.worker().slice())) {
            walks.removeFirst();
        }
        if (walks.isEmpty()) {
            toImport.stream().map(rib::out).filter(Objects::nonNull)
                .forEach(out -> out.peer().refusals().takeForgotten().forEach(out::requestRefresh));
            toImport.clear();
            selectAgain = false;
        }
        return !walks.isEmpty();
    }

    @Override
    protected void failed(Throwable cause) {
        rib.worker().submit(this);
        rib.failed(cause);
    }

    private Path readmit(Importer importer, AddressFamily family, Nlri key, Path path) {
        final var judged = importer.readmit(key, path, path.admission().freshness());
        if (judged.admission().refusal() != path.admission().refusal()) {
            rib.noteRefusal(family, key, judged.admission().arrival(), judged.admission().refusal());
        }
        return judged;
    }
}
