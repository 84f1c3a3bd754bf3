package org.opendaylight.bgp.confederation.design.search;

import java.util.Objects;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.design.model.Exit;
import org.opendaylight.bgp.confederation.design.model.Router;
import org.opendaylight.bgp.confederation.rules.Candidate;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;

/**
 * A route that one router holds. It is more than its exit: the neighbour, the member path and the cluster list decide
 * ties and who else accepts it. Immutable.
 */
public final class Route implements Candidate {
    private final Exit exit;
    private final @Nullable Peering over;
    private final Neighbor neighbor;
    private final RouteAttributes attributes;
    private final long cost;

    Route(Exit exit, @Nullable Peering over, Neighbor neighbor, RouteAttributes attributes, long cost) {
        this.exit = exit;
        this.over = over;
        this.neighbor = neighbor;
        this.attributes = attributes;
        this.cost = cost;
    }

    public Exit exit() {
        return exit;
    }

    public Router holder() {
        return over == null ? exit.router() : over.receiver();
    }

    /** Empty at the exit itself. */
    public Optional<Router> learnedFrom() {
        return Optional.ofNullable(over).map(Peering::sender);
    }

    /** The IGP cost from the holder to the exit. */
    public long cost() {
        return cost;
    }

    @Override
    public Neighbor neighbor() {
        return neighbor;
    }

    // A design does not know the router IDs of outside neighbours. They tie, and their addresses decide.
    @Override
    public int routerId() {
        return over == null ? 0 : over.sender().routerId();
    }

    @Override
    public long pathId() {
        return 0;
    }

    @Override
    public RouteAttributes attributes() {
        return attributes;
    }

    @Override
    public boolean equals(Object obj) {
        return obj instanceof Route other && Objects.equals(over, other.over) && exit.equals(other.exit)
            && attributes.equals(other.attributes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(holder().index(), routerId(), exit.router().index(), attributes);
    }
}
