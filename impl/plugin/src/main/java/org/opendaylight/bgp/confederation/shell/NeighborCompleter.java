package org.opendaylight.bgp.confederation.shell;

import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.opendaylight.bgp.confederation.api.query.ConfederationQueries;
import org.opendaylight.bgp.confederation.api.query.NeighborStatus;
import org.opendaylight.bgp.confederation.api.query.QueryException;

/** Completes the address of a neighbour of any instance, because options are typed before the instance. */
@Service
public final class NeighborCompleter extends QueryCompleter {
    @Override
    List<String> words(final ConfederationQueries service) throws QueryException {
        return StatusCommand.everything(service).running().stream().flatMap(status -> status.neighbors().stream())
            .map(NeighborStatus::neighbor).toList();
    }
}
