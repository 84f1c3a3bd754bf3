package org.opendaylight.bgp.confederation.attach;

import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.connection.Connection;
import org.opendaylight.bgp.confederation.connection.EncodedMessages;
import org.opendaylight.bgp.confederation.wire.MalformedUpdateException;
import org.opendaylight.bgp.confederation.wire.Messages;
import org.opendaylight.protocol.bgp.parser.BGPDocumentedException;
import org.opendaylight.protocol.bgp.parser.BGPError;
import org.opendaylight.protocol.bgp.parser.BGPParsingException;
import org.opendaylight.protocol.bgp.parser.spi.MessageRegistry;
import org.opendaylight.protocol.bgp.parser.spi.PeerSpecificParserConstraint;
import org.opendaylight.protocol.bgp.parser.spi.PeerSpecificParserConstraintProvider;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.Keepalive;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.KeepaliveBuilder;
import org.opendaylight.yangtools.yang.binding.Notification;
import org.opendaylight.yangtools.yang.common.Uint8;

/**
 * The codec of every BGP channel. UPDATEs of a confederation session go straight to its {@link Connection}, those of
 * other sessions through {@link PlainUpdates}; bgpcep decodes all other messages.
 */
final class MessageSwitch implements MessageRegistry {
    // bgpcep's session must see something for each message, to restart its hold timer.
    private static final Keepalive HANDLED = new KeepaliveBuilder().build();

    private final MessageRegistry stock;
    private final PlainUpdates plainUpdates;

    MessageSwitch(MessageRegistry stock, PlainUpdates plainUpdates) {
        this.stock = stock;
        this.plainUpdates = plainUpdates;
    }

    @Override
    public Notification<?> parseMessage(ByteBuf bytes, @Nullable PeerSpecificParserConstraint constraint)
            throws BGPDocumentedException, BGPParsingException {
        final var message = bytes.nioBuffer().slice();
        if (!(constraint instanceof PeerSpecificParserConstraintProvider channel)
                || message.remaining() < Messages.HEADER_SIZE || !Messages.hasMarker(message)) {
            return stock.parseMessage(bytes, constraint);
        }
        final int type = message.get(Messages.TYPE_OFFSET);
        final var body = message.position(Messages.HEADER_SIZE).slice();
        final var connection = channel.getPeerConstraint(Connection.class);
        if (type == Messages.UPDATE) {
            bytes.skipBytes(bytes.readableBytes());
            return parseUpdate(body, connection.orElse(null), channel);
        }
        if (type == Messages.ROUTE_REFRESH && body.remaining() == Integer.BYTES && body.get(2) == 0) {
            AddressFamily.of(body.getShort(0) & 0xFFFF, body.get(3) & 0xFF)
                .ifPresent(family -> connection.ifPresent(found -> found.onRouteRefresh(family)));
        } else if (type == Messages.KEEPALIVE) {
            channel.getPeerConstraint(PlainSession.class).ifPresent(PlainSession::beforeKeepalive);
        } else if (type == Messages.OPEN) {
            new ArrivedOpen(channel, ByteBuffer.allocate(body.remaining()).put(body).flip()).leave();
        } else if (type == Messages.NOTIFICATION && body.remaining() >= 2) {
            connection.ifPresent(found -> found.onNotification(body.get(0), body.get(1)));
        }
        return stock.parseMessage(bytes, constraint);
    }

    @Override
    public void serializeMessage(Notification<?> message, ByteBuf buffer) {
        if (message instanceof EncodedMessages encoded) {
            buffer.writeBytes(encoded.bytes().slice());
        } else {
            stock.serializeMessage(message, buffer);
        }
    }

    private Notification<?> parseUpdate(ByteBuffer body, @Nullable Connection connection,
            PeerSpecificParserConstraint channel) throws BGPDocumentedException, BGPParsingException {
        try {
            if (connection == null) {
                return plainUpdates.parse(body, channel);
            }
            connection.onUpdate(body);
            return HANDLED;
        } catch (MalformedUpdateException e) {
            throw new BGPDocumentedException(e.getMessage(),
                BGPError.forValue(BGPError.MALFORMED_ATTR_LIST.getCode(), Uint8.valueOf(e.subcode())), e);
        }
    }
}
