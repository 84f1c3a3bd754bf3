package org.opendaylight.bgp.confederation.rib.table;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.settings.NeighborSettings;

/** What the RIB knows of one configured neighbour, across its sessions. Guarded by the RIB's lock. */
public final class Peer {
    private final RefusalRecord refusals = new RefusalRecord();
    private final Map<AddressFamily, RouteCounts> counts = new EnumMap<>(AddressFamily.class);
    private final Set<AddressFamily> synchronizedFamilies = EnumSet.noneOf(AddressFamily.class);
    private NeighborSettings settings;
    private @Nullable Agreement agreement;
    private @Nullable Subscriber subscriber;
    private long tooLarge;
    private long memberNumbersShown;

    /** How many routes of one family are held from the neighbour. */
    public static final class RouteCounts {
        private int held;
        private int accepted;

        public int held() {
            return held;
        }

        public int accepted() {
            return accepted;
        }
    }

    public Peer(NeighborSettings settings) {
        this.settings = settings;
    }

    public NeighborSettings settings() {
        return settings;
    }

    public void settings(NeighborSettings newSettings) {
        settings = newSettings;
    }

    public Neighbor neighbor() {
        return settings.neighbor();
    }

    /** That of the present session, or of the last one; null before the first. */
    public @Nullable Agreement agreement() {
        return agreement;
    }

    /** Null while the session is down. */
    @Nullable Subscriber subscriber() {
        return subscriber;
    }

    public void up(Subscriber newSubscriber, Agreement newAgreement) {
        subscriber = newSubscriber;
        agreement = newAgreement;
        synchronizedFamilies.clear();
        refusals.takeForgotten();
    }

    public void down() {
        subscriber = null;
        synchronizedFamilies.clear();
    }

    /** The families whose End-of-RIB has arrived in this session; live. */
    public Set<AddressFamily> synchronizedFamilies() {
        return synchronizedFamilies;
    }

    public RefusalRecord refusals() {
        return refusals;
    }

    public RouteCounts counts(AddressFamily family) {
        return counts.computeIfAbsent(family, unused -> new RouteCounts());
    }

    public boolean holdsRoutes() {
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
    public long tooLarge() {
        return tooLarge;
    }

    public void countTooLarge() {
        tooLarge++;
    }

    /** How often it was sent, being outside, a member's number that the operator may have chosen. */
    public long memberNumbersShown() {
        return memberNumbersShown;
    }

    /** Returns whether this is the first time. */
    public boolean countMemberNumberShown() {
        return memberNumbersShown++ == 0;
    }
}
