package org.opendaylight.bgp.confederation.it.operate;

import java.util.ArrayList;
import java.util.List;
import org.opendaylight.bgp.confederation.it.Command;
import org.opendaylight.bgp.confederation.it.Lab;

/** Runs the Python clients in {@code it/src/test/python} against the lab's controller. */
final class Script {
    private Script() {
    }

    static Command run(final Lab lab, final String name, final int port, final List<String> arguments) {
        // Debian's own Python is the one that has ncclient.
        final var words = new ArrayList<>(List.of("/usr/bin/python3", "-c", Lab.read("it/src/test/python/" + name),
            lab.controller().address(), String.valueOf(port)));
        words.addAll(arguments);
        return Command.run(words);
    }
}
