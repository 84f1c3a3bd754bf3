package org.opendaylight.bgp.confederation.attach;

import org.opendaylight.protocol.bgp.parser.spi.AddressFamilyRegistry;
import org.opendaylight.protocol.bgp.parser.spi.AttributeRegistry;
import org.opendaylight.protocol.bgp.parser.spi.BGPExtensionConsumerContext;
import org.opendaylight.protocol.bgp.parser.spi.BgpPrefixSidTlvRegistry;
import org.opendaylight.protocol.bgp.parser.spi.CapabilityRegistry;
import org.opendaylight.protocol.bgp.parser.spi.MessageRegistry;
import org.opendaylight.protocol.bgp.parser.spi.NlriRegistry;
import org.opendaylight.protocol.bgp.parser.spi.ParameterRegistry;
import org.opendaylight.protocol.bgp.parser.spi.SubsequentAddressFamilyRegistry;
import org.opendaylight.protocol.bgp.parser.spi.extended.community.ExtendedCommunityRegistry;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Gives bgpcep's dispatcher our {@link MessageSwitch} as its codec. */
@Component(property = {Decorators.MARKER, Decorators.LOWEST_RANK})
public final class ExtensionsDecorator implements BGPExtensionConsumerContext {
    private final BGPExtensionConsumerContext stock;
    private final MessageRegistry messages;

    @Activate
    public ExtensionsDecorator(@Reference(target = Decorators.ORIGINAL) BGPExtensionConsumerContext stock,
            @Reference SpeakerEvents events, @Reference DecoratorScreen screen) {
        this.stock = stock;
        messages = new MessageSwitch(stock, new PlainUpdates(stock, events));
    }

    @Override
    public MessageRegistry getMessageRegistry() {
        return messages;
    }

    @Override
    public AddressFamilyRegistry getAddressFamilyRegistry() {
        return stock.getAddressFamilyRegistry();
    }

    @Override
    public AttributeRegistry getAttributeRegistry() {
        return stock.getAttributeRegistry();
    }

    @Override
    public CapabilityRegistry getCapabilityRegistry() {
        return stock.getCapabilityRegistry();
    }

    @Override
    public NlriRegistry getNlriRegistry() {
        return stock.getNlriRegistry();
    }

    @Override
    public ParameterRegistry getParameterRegistry() {
        return stock.getParameterRegistry();
    }

    @Override
    public SubsequentAddressFamilyRegistry getSubsequentAddressFamilyRegistry() {
        return stock.getSubsequentAddressFamilyRegistry();
    }

    @Override
    public ExtendedCommunityRegistry getExtendedCommunityRegistry() {
        return stock.getExtendedCommunityRegistry();
    }

    @Override
    public BgpPrefixSidTlvRegistry getBgpPrefixSidTlvRegistry() {
        return stock.getBgpPrefixSidTlvRegistry();
    }
}
