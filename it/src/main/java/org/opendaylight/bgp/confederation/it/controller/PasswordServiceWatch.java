package org.opendaylight.bgp.confederation.it.controller;

import java.time.Duration;
import java.time.Instant;

/**
 * Gets a booting controller past a race in OpenDaylight's AAA 0.19.5. Its password service drops a configuration that
 * arrives before its constructor has returned, and RESTCONF then refuses every login. The cure is that of
 * docs/install.md.
 */
final class PasswordServiceWatch {
    private static final Duration INTERVAL = Duration.ofSeconds(15);

    private final Controller controller;
    private Instant nextLook = Instant.now().plus(INTERVAL);
    private boolean wasWaiting;

    PasswordServiceWatch(final Controller controller) {
        this.controller = controller;
    }

    void check() {
        if (Instant.now().isBefore(nextLook)) {
            return;
        }
        final String log = controller.log();
        final boolean waiting = log.lastIndexOf("Listening for password service configuration")
            > log.lastIndexOf("H2 IDMStore activated");
        if (waiting && wasWaiting) {
            controller.console("bundle:restart org.opendaylight.aaa.password-service-impl");
        }
        wasWaiting = waiting && !wasWaiting;
        nextLook = Instant.now().plus(INTERVAL);
    }
}
