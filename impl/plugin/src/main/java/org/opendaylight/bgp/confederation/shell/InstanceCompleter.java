package org.opendaylight.bgp.confederation.shell;

import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.opendaylight.bgp.confederation.api.query.ConfederationQueries;
import org.opendaylight.bgp.confederation.api.query.QueryException;

/** Completes the name of an instance. */
@Service
public final class InstanceCompleter extends QueryCompleter {
    @Override
    List<String> words(final ConfederationQueries service) throws QueryException {
        return service.instances();
    }
}
