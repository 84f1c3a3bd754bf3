package org.opendaylight.bgp.confederation.it.install;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.query.BestRoutes;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Runs in a controller: writes the best routes of an instance to a file, beside a follower that never returns. */
public final class RouteFollower implements BundleActivator {
    private final List<BestRoutes.Subscription> subscriptions = new ArrayList<>();

    /** Without a file it is the one that is stuck. */
    record Writer(Path file, Map<String, String> routes) implements BestRoutes.Listener {
        @Override
        public void reset() {
            routes.clear();
        }

        @Override
        public void changed(List<BestRoutes.Change> changes) {
            changes.forEach(change -> routes.compute(change.prefix(),
                (prefix, old) -> change.best() == null ? null : change.best().attributes().path().toString()));
            try {
                if (file == null) {
                    new CountDownLatch(1).await();
                } else {
                    Files.writeString(file, routes.toString());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void start(BundleContext context) {
        var service = context.getService(context.getServiceReference(BestRoutes.class));
        String instance = context.getBundle().getHeaders().get("Instance");
        for (var file : Arrays.asList(null, Path.of(context.getProperty("karaf.data"), instance))) {
            subscriptions.add(
                service.follow(instance, Set.of(AddressFamily.IPV4_UNICAST), new Writer(file, new TreeMap<>())));
        }
    }

    @Override
    public void stop(BundleContext context) {
        subscriptions.forEach(BestRoutes.Subscription::close);
    }
}
