package org.opendaylight.bgp.confederation.api.query;

import java.util.List;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;

/**
 * Lets a bundle follow the best routes of a confederation instance without the datastore. An OSGi service. It serves
 * the instances that run on its own node. Thread-safe.
 */
public interface BestRoutes {
    /** Tells the listener every best route of those families, and then each change, until it is closed. */
    Subscription follow(String instance, Set<AddressFamily> families, Listener listener);

    /**
     * Called on a thread of the subscription's own. It may take as long as it likes: the RIB does not wait, and a route
     * that changes several times meanwhile is told once, as it is by then. If it throws, it is reset.
     */
    interface Listener {
        /** Forget all routes: the instance has started or stopped on this node. The present ones follow. */
        void reset();

        void changed(List<Change> changes);
    }

    /**
     * The best route to a destination now.
     *
     * @param prefix as in {@link HeldRoute#prefix()}
     * @param best null if there is none
     */
    record Change(AddressFamily family, String prefix, @Nullable HeldRoute best) {
    }

    /** Closing it interrupts a call that is under way, and no other follows. */
    interface Subscription extends AutoCloseable {
        @Override
        void close();
    }
}
