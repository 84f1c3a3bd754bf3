package org.opendaylight.bgp.confederation.northbound.config;

import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.opendaylight.bgp.confederation.settings.ConfigurationSource;
import org.opendaylight.bgp.confederation.settings.InstancePlan;
import org.opendaylight.bgp.confederation.speaker.Decorators;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.DataTreeIdentifier;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.network.instance.rev151018.OpenconfigNetworkInstanceData;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.network.instance.rev151018.network.instance.top.NetworkInstances;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.routing.policy.rev151009.OpenconfigRoutingPolicyData;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.routing.policy.rev151009.routing.policy.top.RoutingPolicy;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The BGP configuration in the datastore. */
@Component(service = {ConfigurationSource.class, StoredConfiguration.class})
public final class StoredConfiguration implements ConfigurationSource {
    private static final InstanceIdentifier<NetworkInstances> INSTANCES =
        InstanceIdentifier.builderOfInherited(OpenconfigNetworkInstanceData.class, NetworkInstances.class).build();
    private static final InstanceIdentifier<RoutingPolicy> POLICY =
        InstanceIdentifier.builderOfInherited(OpenconfigRoutingPolicyData.class, RoutingPolicy.class).build();

    private final DataBroker dataBroker;

    @Activate
    public StoredConfiguration(@Reference(target = Decorators.ORIGINAL) DataBroker dataBroker) {
        this.dataBroker = dataBroker;
    }

    /** Reads instances and policy from one snapshot. */
    public BgpConfiguration read() throws ExecutionException, InterruptedException {
        try (var transaction = dataBroker.newReadOnlyTransaction()) {
            final var instances = transaction.read(LogicalDatastoreType.CONFIGURATION, INSTANCES);
            final var policy = transaction.read(LogicalDatastoreType.CONFIGURATION, POLICY);
            return BgpConfiguration.of(instances.get().orElse(null), policy.get().orElse(null));
        }
    }

    @Override
    public Map<String, InstancePlan> readPlans() throws ExecutionException, InterruptedException {
        return read().plans();
    }

    @Override
    public Registration onChange(Runnable callback) {
        final var instances = dataBroker.registerTreeChangeListener(
            DataTreeIdentifier.of(LogicalDatastoreType.CONFIGURATION, INSTANCES), changes -> callback.run());
        final var policy = dataBroker.registerTreeChangeListener(
            DataTreeIdentifier.of(LogicalDatastoreType.CONFIGURATION, POLICY), changes -> callback.run());
        return () -> {
            instances.close();
            policy.close();
        };
    }
}
