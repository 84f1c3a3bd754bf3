package org.opendaylight.bgp.confederation.mirror;

import io.netty.buffer.Unpooled;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.wire.AttributeTypes;
import org.opendaylight.bgp.confederation.wire.UpdateFrame;
import org.opendaylight.bgp.confederation.wire.UpdateRewriter;
import org.opendaylight.protocol.bgp.parser.BGPDocumentedException;
import org.opendaylight.protocol.bgp.parser.BGPError;
import org.opendaylight.protocol.bgp.parser.BGPParsingException;
import org.opendaylight.protocol.bgp.parser.spi.AttributeRegistry;
import org.opendaylight.protocol.bgp.parser.spi.BGPExtensionConsumerContext;
import org.opendaylight.protocol.bgp.parser.spi.MessageRegistry;
import org.opendaylight.protocol.bgp.parser.spi.PeerSpecificParserConstraint;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.Update;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.UpdateBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.AttributesBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.attributes.UnrecognizedAttributes;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.attributes.UnrecognizedAttributesBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.attributes.UnrecognizedAttributesKey;
import org.opendaylight.yangtools.yang.common.Uint8;

/**
 * bgpcep's UPDATE parser, kept away from attributes that it does not know. It would collect those in one list for its
 * whole life, attach them to every later route, and fail for good at the second of a type. Thread-safe.
 */
public final class StockUpdateParser {
    private final MessageRegistry messages;
    private final BitSet known = new BitSet();

    public StockUpdateParser(BGPExtensionConsumerContext stock) {
        messages = stock.getMessageRegistry();
        IntStream.range(0, 256).filter(type -> isKnown(stock.getAttributeRegistry(), type)).forEach(known::set);
    }

    /** Makes an entry for the {@code unrecognized-attributes} of bgpcep's route model. */
    public static UnrecognizedAttributes unrecognized(int type, byte[] value) {
        return new UnrecognizedAttributesBuilder().setType(Uint8.valueOf(type)).setValue(value).setTransitive(true)
            .setPartial(true).build();
    }

    /** Parses an UPDATE; unknown transitive attributes stay with it, marked partial (RFC 4271 section 5). */
    public Update parse(UpdateFrame frame, @Nullable PeerSpecificParserConstraint constraint)
            throws BGPDocumentedException, BGPParsingException {
        final var unknown = new LinkedHashMap<UnrecognizedAttributesKey, UnrecognizedAttributes>();
        final var hidden = new BitSet();
        for (var attribute : frame.attributes()) {
            // bgpcep has the two AS4 types mixed up, and four-octet sessions need neither (RFC 6793 section 4.1)
            final boolean obsolete = attribute.type() == AttributeTypes.AS4_PATH
                || attribute.type() == AttributeTypes.AS4_AGGREGATOR;
            if (obsolete || !known.get(attribute.type()) && attribute.has(AttributeTypes.OPTIONAL)) {
                hidden.set(attribute.type());
                if (!obsolete && attribute.has(AttributeTypes.TRANSITIVE)) {
                    final var entry = unrecognized(attribute.type(), attribute.copyValue());
                    unknown.put(entry.key(), entry);
                }
            }
        }
        final var update = parseMessage(UpdateRewriter.keeping(frame, type -> !hidden.get(type)), constraint);
        final var attributes = update.getAttributes();
        if (attributes == null || unknown.isEmpty() && attributes.getUnrecognizedAttributes() == null) {
            return update;
        }
        return new UpdateBuilder(update)
            .setAttributes(new AttributesBuilder(attributes).setUnrecognizedAttributes(unknown).build())
            .build();
    }

    /** Parses a whole UPDATE message that holds no unknown attribute. */
    public Update parseMessage(byte[] message, @Nullable PeerSpecificParserConstraint constraint)
            throws BGPDocumentedException, BGPParsingException {
        return (Update) messages.parseMessage(Unpooled.wrappedBuffer(message), constraint);
    }

    // The registry cannot be asked, but it rejects an unknown type marked well-known without remembering it. A known
    // one gets it as far as the second attribute, which is cut short so that no parser runs.
    private static boolean isKnown(AttributeRegistry registry, int type) {
        final byte[] probe = {AttributeTypes.TRANSITIVE, (byte) type, 0, AttributeTypes.TRANSITIVE, 0, 1};
        try {
            registry.parseAttributes(Unpooled.wrappedBuffer(probe), null);
        } catch (BGPDocumentedException e) {
            return e.getError() != BGPError.WELL_KNOWN_ATTR_NOT_RECOGNIZED;
        } catch (BGPParsingException e) {
            throw new IllegalStateException("bgpcep's attribute registry answers in an unknown way", e);
        }
        throw new IllegalStateException("bgpcep's attribute registry accepts a broken attribute");
    }
}
