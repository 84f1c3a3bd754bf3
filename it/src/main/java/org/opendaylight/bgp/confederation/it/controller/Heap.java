package org.opendaylight.bgp.confederation.it.controller;

import java.util.regex.Pattern;

/** Measures the heap of a running controller. */
public final class Heap {
    private static final Pattern TOTAL = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");

    private Heap() {
    }

    /** The bytes of all objects that survive a full collection. */
    public static long liveBytes(Controller controller) {
        String histogram = controller.jcmd("GC.class_histogram").checked();
        return Long.parseLong(TOTAL.matcher(histogram).results().findFirst()
            .orElseThrow(() -> new IllegalStateException("jcmd printed no total: " + histogram)).group(1));
    }
}
