package org.opendaylight.bgp.confederation.shell;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.CommandException;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.opendaylight.bgp.confederation.design.DesignChecker;
import org.opendaylight.bgp.confederation.design.input.DesignReader;
import org.opendaylight.bgp.confederation.design.input.InvalidDesignException;
import org.opendaylight.bgp.confederation.design.output.Format;
import org.opendaylight.bgp.confederation.text.Printable;

/** {@code confed:check}: the design checker on the console. */
@Service
@Command(scope = "confed", name = "check", description = "Check a confederation design before it is deployed.")
public final class CheckCommand implements Action {
    @Option(name = "--json", description = "Print the report as the check-design RPC returns it.")
    private boolean json;

    @Option(name = "--dot", description = "Print a Graphviz picture.")
    private boolean dot;

    @Argument(name = "file", required = true, description = "The design, on the controller's machine.")
    @Completion(FileCompleter.class)
    private String file = "";

    @Reference
    private Session session;

    @Override
    public Object execute() throws CommandException {
        try {
            final var format = Format.of(json, dot);
            final var design = DesignReader.read(session.currentDir().resolve(file));
            session.getConsole().print(format.print(design, DesignChecker.check(design)));
            return null;
        } catch (InvalidDesignException e) {
            throw new CommandException(Printable.line(file + ": " + e.getMessage()), e);
        } catch (IllegalArgumentException e) {
            throw new CommandException(Printable.line(e.getMessage()), e);
        }
    }
}
