package org.opendaylight.bgp.confederation.northbound.config;

import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.opendaylight.bgp.confederation.attach.Decorators;
import org.opendaylight.bgp.confederation.instance.ConfigurationSource;
import org.opendaylight.bgp.confederation.northbound.validation.Rehearsal;
import org.opendaylight.bgp.confederation.release.DataPaths;
import org.opendaylight.bgp.confederation.settings.InstancePlan;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.rev151009.bgp.top.Bgp;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The BGP configuration in the datastore. */
@Component(service = {ConfigurationSource.class, StoredConfiguration.class})
public final class StoredConfiguration implements ConfigurationSource {
    private final DataBroker dataBroker;

    @Activate
    public StoredConfiguration(@Reference(target = Decorators.ORIGINAL) DataBroker dataBroker,
            @Reference Rehearsal done) {
        this.dataBroker = dataBroker;
    }

    /** Reads instances and policy from one snapshot. */
    public BgpConfiguration read() throws ExecutionException, InterruptedException {
        try (var transaction = dataBroker.newReadOnlyTransaction()) {
            final var instances = transaction.read(LogicalDatastoreType.CONFIGURATION, DataPaths.INSTANCES);
            final var policy = transaction.read(LogicalDatastoreType.CONFIGURATION, DataPaths.POLICY);
            return BgpConfiguration.of(instances.get().orElse(null), policy.get().orElse(null));
        }
    }

    @Override
    public Map<String, InstancePlan> readPlans() throws ExecutionException, InterruptedException {
        return read().plans();
    }

    @Override
    public boolean isPlain(Bgp instance) {
        return InstanceReader.isPlain(instance);
    }

    @Override
    public Registration onChange(Runnable callback) {
        final var instances = DataPaths.watch(dataBroker, DataPaths.INSTANCES, callback);
        final var policy = DataPaths.watch(dataBroker, DataPaths.POLICY, callback);
        return () -> {
            instances.close();
            policy.close();
        };
    }
}
