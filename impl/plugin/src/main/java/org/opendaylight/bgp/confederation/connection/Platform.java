package org.opendaylight.bgp.confederation.connection;

import org.opendaylight.bgp.confederation.attach.PeerRegistryDecorator;
import org.opendaylight.bgp.confederation.attach.SpeakerEvents;
import org.opendaylight.bgp.confederation.mirror.RouteModels;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.protocol.bgp.parser.spi.BGPExtensionConsumerContext;
import org.opendaylight.protocol.bgp.rib.impl.spi.BGPDispatcher;

/**
 * The controller's services that a confederation instance runs on.
 *
 * @param codecs bgpcep's own, not our decorator
 */
public record Platform(BGPDispatcher dispatcher, PeerRegistryDecorator registry, BGPExtensionConsumerContext codecs,
        RouteModels routeModels, DOMDataBroker dataBroker, RpcProviderService rpcs, SpeakerEvents events) {
}
