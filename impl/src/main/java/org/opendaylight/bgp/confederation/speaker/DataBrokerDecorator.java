package org.opendaylight.bgp.confederation.speaker;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.opendaylight.bgp.confederation.northbound.config.BgpConfiguration;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.DataTreeChangeListener;
import org.opendaylight.mdsal.binding.api.DataTreeIdentifier;
import org.opendaylight.mdsal.binding.api.DataTreeModification;
import org.opendaylight.mdsal.binding.spi.ForwardingDataBroker;
import org.opendaylight.protocol.bgp.rib.impl.config.DefaultBgpDeployer;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.rev151009.bgp.top.Bgp;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.network.instance.rev151018.network.instance.top.network.instances.network.instance.protocols.Protocol;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.binding.DataObject;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The data broker of bgpcep's deployer. Each change of an instance reaches it by way of the supervisor. */
@Component(service = DataBroker.class, property = {Decorators.MARKER, Decorators.LOWEST_RANK})
public final class DataBrokerDecorator extends ForwardingDataBroker {
    private final DataBroker stock;
    private final InstanceSupervisor supervisor;

    @Activate
    public DataBrokerDecorator(@Reference(target = Decorators.ORIGINAL) DataBroker stock,
            @Reference InstanceSupervisor supervisor) {
        this.stock = stock;
        this.supervisor = supervisor;
    }

    @Override
    protected DataBroker delegate() {
        return stock;
    }

    @Override
    public <T extends DataObject> Registration registerTreeChangeListener(DataTreeIdentifier<T> subtree,
            DataTreeChangeListener<T> listener) {
        if (!(listener instanceof DefaultBgpDeployer)) {
            return stock.registerTreeChangeListener(subtree, listener);
        }
        // One at a time, or an instance that the deployer trips over would keep it from seeing the others.
        return stock.registerTreeChangeListener(subtree,
            changes -> changes.forEach(change -> deliver(change, listener)));
    }

    private <T extends DataObject> void deliver(DataTreeModification<T> change, DataTreeChangeListener<T> deployer) {
        supervisor.deploy(requireNonNull(change.getRootPath().path().firstKeyOf(Protocol.class)).getName(),
            change.getRootNode().dataAfter() instanceof Bgp bgp && BgpConfiguration.isPlain(bgp),
            () -> deployer.onDataTreeChanged(List.of(change)));
    }
}
