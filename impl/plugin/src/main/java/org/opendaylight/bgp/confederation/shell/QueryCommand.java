package org.opendaylight.bgp.confederation.shell;

import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.support.CommandException;
import org.opendaylight.bgp.confederation.api.query.ConfederationQueries;
import org.opendaylight.bgp.confederation.api.query.QueryException;
import org.opendaylight.bgp.confederation.text.Printable;
import org.opendaylight.bgp.confederation.text.RecordJson;

/**
 * A command that asks the query service, and prints the result as tables or as JSON.
 *
 * @param <T> the result
 */
abstract class QueryCommand<T> implements Action {
    @Option(name = "--json", description = "Print JSON instead of tables.")
    private boolean json;

    @Reference
    private ConfederationQueries queries;

    /** Bad arguments get an IllegalArgumentException. */
    abstract T ask(ConfederationQueries service) throws QueryException;

    abstract void print(T result, PrintStream out);

    @Override
    public final Object execute() throws CommandException {
        final T result;
        try {
            result = ask(queries);
        } catch (QueryException | IllegalArgumentException e) {
            throw new CommandException(Printable.line(e.getMessage()), e);
        }
        // Unlike the session's console, System.out follows pipes and redirections.
        if (json) {
            System.out.println(RecordJson.prettyText(result));
        } else {
            print(result, System.out);
        }
        return null;
    }
}
