package org.opendaylight.bgp.confederation.design.search;

import java.util.List;
import java.util.Optional;
import org.opendaylight.bgp.confederation.design.model.Exit;
import org.opendaylight.bgp.confederation.design.model.Router;

/** The route that each router picks for one prefix. Immutable. */
public final class State {
    private final Route[] picks;

    State(Route[] picks) {
        this.picks = picks.clone();
    }

    public Optional<Route> of(Router router) {
        return Optional.ofNullable(picks[router.index()]);
    }

    public Optional<Exit> exitOf(Router router) {
        return of(router).map(Route::exit);
    }

    /** Those of the routers that use another exit in the other state. */
    public List<Router> differences(State other, List<Router> routers) {
        return routers.stream().filter(router -> !exitOf(router).equals(other.exitOf(router))).toList();
    }
}
