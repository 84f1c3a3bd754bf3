package org.opendaylight.bgp.confederation.settings;

import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.opendaylight.yangtools.concepts.Registration;

/** The stored configuration. Reads block, and see every write that was committed before them. */
public interface ConfigurationSource {
    /**
     * Every BGP instance by name.
     *
     * @throws ExecutionException if the datastore cannot be read now
     */
    Map<String, InstancePlan> readPlans() throws ExecutionException, InterruptedException;

    /** Calls back, on any thread, after each change that may alter a plan. */
    Registration onChange(Runnable callback);
}
