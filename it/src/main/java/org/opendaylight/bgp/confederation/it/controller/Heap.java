package org.opendaylight.bgp.confederation.it.controller;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.opendaylight.bgp.confederation.it.Command;

/** Measures the heap of a running controller. */
public final class Heap {
    private static final Pattern TOTAL = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");

    private Heap() {
    }

    /** The bytes of all objects that survive a full collection. */
    public static long liveBytes(Controller controller) {
        String histogram = Command.run(Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
            String.valueOf(controller.pid()), "GC.class_histogram").checked();
        return Long.parseLong(TOTAL.matcher(histogram).results().findFirst()
            .orElseThrow(() -> new IllegalStateException("jcmd printed no total: " + histogram)).group(1));
    }
}
