package org.opendaylight.bgp.confederation.mirror;

import org.opendaylight.protocol.bgp.rib.spi.RIBNodeIdentifiers;
import org.opendaylight.protocol.bgp.rib.spi.RIBNormalizedNodes;
import org.opendaylight.protocol.bgp.rib.spi.RIBSupport;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;

/** One table of one family in the datastore. When its neighbour's node goes, it goes with it. */
final class MirrorTable {
    private final YangInstanceIdentifier table;
    private final YangInstanceIdentifier routes;
    private boolean gone;

    /** Writes the empty table under a RIB container, such as {@code loc-rib}. */
    MirrorTable(Writes writes, YangInstanceIdentifier container, RIBSupport<?, ?> support) {
        table = container.node(RIBNodeIdentifiers.TABLES_NID).node(support.tablesKey()).toOptimized();
        routes = support.routesPath(table).toOptimized();
        writes.put(table, support.emptyTable());
    }

    void put(Writes writes, MapEntryNode route) {
        writes.put(routes.node(route.name()), route);
    }

    void delete(Writes writes, NodeIdentifierWithPredicates route) {
        if (!gone) {
            writes.delete(routes.node(route));
        }
    }

    void markUpToDate(Writes writes, boolean upToDate) {
        writes.put(table.node(RIBNodeIdentifiers.ATTRIBUTES_NID),
            upToDate ? RIBNormalizedNodes.UPTODATE_ATTRIBUTES : RIBNormalizedNodes.NOT_UPTODATE_ATTRIBUTES);
    }

    void markGone() {
        gone = true;
    }
}
