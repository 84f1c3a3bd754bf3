package org.opendaylight.bgp.confederation.northbound.validation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.northbound.config.BgpConfiguration;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.network.instance.rev151018.network.instance.top.NetworkInstances;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.routing.policy.rev151009.routing.policy.top.RoutingPolicy;
import org.opendaylight.yangtools.yang.binding.DataObject;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;

/** The two containers at the root of the configuration datastore that BGP instances are made from. */
final class ConfigurationRoots {
    private static final NodeIdentifier INSTANCES = NodeIdentifier.create(NetworkInstances.QNAME);
    private static final NodeIdentifier POLICY = NodeIdentifier.create(RoutingPolicy.QNAME);

    static final List<NodeIdentifier> NAMES = List.of(INSTANCES, POLICY);

    private final BindingNormalizedNodeSerializer codec;

    ConfigurationRoots(final BindingNormalizedNodeSerializer codec) {
        this.codec = codec;
    }

    /** Reads them from the root of a datastore. */
    BgpConfiguration read(final @Nullable NormalizedNode root) {
        return BgpConfiguration.of((NetworkInstances) read(root, INSTANCES), (RoutingPolicy) read(root, POLICY));
    }

    private @Nullable DataObject read(final @Nullable NormalizedNode root, final NodeIdentifier name) {
        final var node = root instanceof DataContainerNode container ? container.childByArg(name) : null;
        return node == null ? null
            : requireNonNull(codec.fromNormalizedNode(YangInstanceIdentifier.of(name), node)).getValue();
    }
}
