package org.opendaylight.bgp.confederation.mirror;

import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataTreeWriteTransaction;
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
    MirrorTable(DOMDataTreeWriteTransaction transaction, YangInstanceIdentifier container, RIBSupport<?, ?> support) {
        table = container.node(RIBNodeIdentifiers.TABLES_NID).node(support.tablesKey()).toOptimized();
        routes = support.routesPath(table).toOptimized();
        transaction.put(LogicalDatastoreType.OPERATIONAL, table, support.emptyTable());
    }

    void put(DOMDataTreeWriteTransaction transaction, MapEntryNode route) {
        transaction.put(LogicalDatastoreType.OPERATIONAL, routes.node(route.name()), route);
    }

    void delete(DOMDataTreeWriteTransaction transaction, NodeIdentifierWithPredicates route) {
        if (!gone) {
            transaction.delete(LogicalDatastoreType.OPERATIONAL, routes.node(route));
        }
    }

    void markUpToDate(DOMDataTreeWriteTransaction transaction, boolean upToDate) {
        transaction.put(LogicalDatastoreType.OPERATIONAL, table.node(RIBNodeIdentifiers.ATTRIBUTES_NID),
            upToDate ? RIBNormalizedNodes.UPTODATE_ATTRIBUTES : RIBNormalizedNodes.NOT_UPTODATE_ATTRIBUTES);
    }

    void markGone() {
        gone = true;
    }
}
