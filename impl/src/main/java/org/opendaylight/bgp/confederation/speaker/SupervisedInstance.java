package org.opendaylight.bgp.confederation.speaker;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.settings.InstancePlan;
import org.opendaylight.mdsal.singleton.api.ClusterSingletonService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides who runs one instance on this node: bgpcep, we or nobody. bgpcep's service is started only for an instance
 * in no confederation; for any other it sleeps as it does on a standby node. Used on the supervisor's thread only.
 */
final class SupervisedInstance {
    private static final Logger LOG = LoggerFactory.getLogger(SupervisedInstance.class);
    private static final Duration HELD_BACK_LIMIT = Duration.ofSeconds(2);
    private static final long STOCK_STOP_SECONDS = 60;

    private final String name;
    private final ClusterSingletonService stock;
    private final Platform platform;
    private boolean stockRuns;
    private @Nullable RunningInstance running;
    private volatile @Nullable OwnedInstance status;

    SupervisedInstance(String name, ClusterSingletonService stock, Platform platform) {
        this.name = name;
        this.stock = stock;
        this.platform = platform;
    }

    String name() {
        return name;
    }

    /** Empty while the instance is not configured. Any thread may ask. */
    Optional<OwnedInstance> status() {
        return Optional.ofNullable(status);
    }

    /** Whether {@link #follow} has work although the plan is the same. */
    boolean needsRetry() {
        final var current = running;
        return current != null && current.hasWaitingNeighbors() || stockIsHeldBack();
    }

    /** Follows a plan; null stops everything. */
    void follow(@Nullable InstancePlan plan) throws InterruptedException {
        if (stockRuns && (!(plan instanceof InstancePlan.Plain) || stockIsHeldBack())) {
            stopStock();
        }
        var current = running;
        if (current != null && !(plan instanceof InstancePlan.Confederated)) {
            running = null;
            current.stop();
            LOG.info("Instance {} no longer runs as a confederation member here", name);
        }
        if (plan instanceof InstancePlan.Confederated confederated) {
            if (current == null) {
                current = new RunningInstance(platform, confederated.settings());
                running = current;
                LOG.info("Instance {} runs as {}", name, confederated.settings().speaker().confederation());
            }
            current.apply(confederated.settings());
        } else if (plan instanceof InstancePlan.Plain && !stockRuns) {
            stockRuns = true;
            stock.instantiateServiceInstance();
        } else if (plan instanceof InstancePlan.Invalid invalid
                && status().filter(known -> known.plan().equals(plan)).isEmpty()) {
            LOG.error("Instance {} is held down until its configuration is corrected: {}", name,
                String.join(" ", invalid.problems()));
        }
        status = plan == null ? null : new OwnedInstance(name, plan, running);
    }

    // A neighbour that was kept out during a change that has since been undone comes in only with a restart.
    private boolean stockIsHeldBack() {
        return stockRuns && platform.registry().holdsBack(name, HELD_BACK_LIMIT);
    }

    private void stopStock() throws InterruptedException {
        stockRuns = false;
        try {
            stock.closeServiceInstance().get(STOCK_STOP_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("bgpcep did not finish removing the tables of instance {}", name, e);
        }
    }
}
