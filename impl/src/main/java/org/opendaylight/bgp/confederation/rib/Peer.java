package org.opendaylight.bgp.confederation.rib;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.settings.NeighborSettings;

/** What the RIB knows of one configured neighbour, across its sessions. Guarded by the RIB's lock. */
final class Peer {
    private final RefusalRecord refusals = new RefusalRecord();
    private final Map<AddressFamily, RouteCounts> counts = new EnumMap<>(AddressFamily.class);
    private final Set<AddressFamily> synchronizedFamilies = EnumSet.noneOf(AddressFamily.class);
    private NeighborSettings settings;
    private @Nullable Agreement agreement;
    private @Nullable AdjRibOut out;
    private long tooLarge;

    /** How many routes of one family are held from the neighbour. */
    static final class RouteCounts {
        private int held;
        private int accepted;

        int held() {
            return held;
        }

        int accepted() {
            return accepted;
        }
    }

    Peer(NeighborSettings settings) {
        this.settings = settings;
    }

    NeighborSettings settings() {
        return settings;
    }

    void settings(NeighborSettings newSettings) {
        settings = newSettings;
    }

    Neighbor neighbor() {
        return settings.neighbor();
    }

    /** That of the present session, or of the last one; null before the first. */
    @Nullable Agreement agreement() {
        return agreement;
    }

    /** Null while the session is down. */
    @Nullable AdjRibOut out() {
        return out;
    }

    void up(AdjRibOut newOut) {
        out = newOut;
        agreement = newOut.agreement();
        synchronizedFamilies.clear();
        refusals.takeForgotten();
    }

    void down() {
        out = null;
        synchronizedFamilies.clear();
    }

    /** The families whose End-of-RIB has arrived in this session; live. */
    Set<AddressFamily> synchronizedFamilies() {
        return synchronizedFamilies;
    }

    RefusalRecord refusals() {
        return refusals;
    }

    RouteCounts counts(AddressFamily family) {
        return counts.computeIfAbsent(family, unused -> new RouteCounts());
    }

    boolean holdsRoutes() {
        return counts.values().stream().anyMatch(count -> count.held > 0);
    }

    /** Counts a path that enters the tables (1) or leaves them (-1). */
    void count(AddressFamily family, Path path, int change) {
        final var count = counts(family);
        count.held += change;
        if (path.isAccepted()) {
            count.accepted += change;
        } else if (path.isRefused()) {
            refusals.countHeld(change);
        }
    }

    /** How often a route was withheld from it for not fitting a message. */
    long tooLarge() {
        return tooLarge;
    }

    void countTooLarge() {
        tooLarge++;
    }
}
