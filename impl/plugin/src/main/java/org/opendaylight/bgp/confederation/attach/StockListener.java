package org.opendaylight.bgp.confederation.attach;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Restarts bgpcep's own listener if it does not come to our dispatcher. Blueprint keeps that bundle running while the
 * dispatcher is replaced, with a socket that still serves the old one.
 */
final class StockListener {
    private static final Logger LOG = LoggerFactory.getLogger(StockListener.class);
    private static final String BUNDLE = "org.opendaylight.bgpcep.bgp-peer-acceptor";
    private static final long GRACE_SECONDS = 10;

    private final CompletableFuture<Void> check;

    StockListener(BundleContext context, BooleanSupplier nobodyListens) {
        final var running = Arrays.stream(context.getBundles())
            .filter(bundle -> BUNDLE.equals(bundle.getSymbolicName())).toList();
        check = CompletableFuture.runAsync(() -> {
            if (nobodyListens.getAsBoolean()) {
                running.stream().filter(bundle -> bundle.getState() == Bundle.ACTIVE).forEach(StockListener::restart);
            }
        }, CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS));
    }

    void close() {
        check.cancel(false);
    }

    private static void restart(Bundle listener) {
        LOG.info("Restarting {}, so that confederation neighbours can connect", BUNDLE);
        try {
            listener.stop(Bundle.STOP_TRANSIENT);
            listener.start(Bundle.START_TRANSIENT);
        } catch (BundleException e) {
            LOG.error("Confederation neighbours cannot connect until {} is restarted", BUNDLE, e);
        }
    }
}
