package org.opendaylight.bgp.confederation.shell;

import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.opendaylight.bgp.confederation.api.query.ConfederationQueries;
import org.opendaylight.bgp.confederation.api.query.QueryException;

/** Completes a word from what the query service knows. */
abstract class QueryCompleter implements Completer {
    @Reference
    private ConfederationQueries queries;

    abstract List<String> words(ConfederationQueries service) throws QueryException;

    @Override
    public final int complete(final Session session, final CommandLine line, final List<String> candidates) {
        try {
            return new StringsCompleter(words(queries), true).complete(session, line, candidates);
        } catch (QueryException e) {
            // Running the command will say why.
            return -1;
        }
    }
}
