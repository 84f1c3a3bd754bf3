package org.opendaylight.bgp.confederation.rib;

import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rib.send.AdjRibOut;
import org.opendaylight.bgp.confederation.rib.table.Importer;
import org.opendaylight.bgp.confederation.rib.table.Path;
import org.opendaylight.bgp.confederation.rib.table.Peer;
import org.opendaylight.bgp.confederation.rib.table.RouteTables;
import org.opendaylight.bgp.confederation.rules.RoutePolicy;
import org.opendaylight.bgp.confederation.settings.InstanceSettings;
import org.opendaylight.bgp.confederation.settings.NeighborSettings;
import org.opendaylight.bgp.confederation.wire.Nlri;

/** Looks again at the routes that a change of settings may affect, and at no others. */
final class Reevaluation {
    private final Rib rib;
    private final RouteTables tables;
    private final InstanceSettings previous;
    private final InstanceSettings next;

    /** For a RIB that already has its new settings. */
    Reevaluation(Rib rib, InstanceSettings previous) {
        this.rib = rib;
        this.previous = previous;
        tables = rib.tables();
        next = tables.settings();
    }

    void run() {
        final var toImport = affected(NeighborSettings::importPolicy);
        final boolean selectAgain = !previous.selection().equals(next.selection())
            || !previous.costs().equals(next.costs()) || !previous.families().equals(next.families());
        if (selectAgain || !toImport.isEmpty()) {
            for (var family : AddressFamily.values()) {
                final var importer = new Importer(tables, family);
                tables.edit(family,
                    (key, path) -> toImport.contains(path.peer()) ? readmit(importer, family, key, path) : path,
                    selectAgain);
            }
        }
        for (var peer : toImport) {
            final var out = rib.out(peer);
            if (out != null) {
                peer.refusals().takeForgotten().forEach(out::requestRefresh);
            }
        }
        affected(NeighborSettings::exportPolicy).stream().map(rib::out).filter(Objects::nonNull)
            .forEach(AdjRibOut::reviewAll);
    }

    private Path readmit(Importer importer, AddressFamily family, Nlri key, Path path) {
        final var admission = importer.admit(path.admission().arrival(), key);
        if (admission.refusal() != path.admission().refusal()) {
            rib.noteRefusal(family, key, admission);
        }
        return admission.equals(path.admission()) ? path : path.readmitted(admission);
    }

    private Set<Peer> affected(Function<NeighborSettings, RoutePolicy> policy) {
        final boolean everyone = !previous.speaker().equals(next.speaker());
        return tables.peers().values().stream().filter(peer -> {
            final var before = previous.neighbors().get(peer.neighbor().address());
            return before != null && (everyone || !before.neighbor().equals(peer.neighbor())
                || !policy.apply(before).equals(policy.apply(peer.settings())));
        }).collect(Collectors.toSet());
    }
}
