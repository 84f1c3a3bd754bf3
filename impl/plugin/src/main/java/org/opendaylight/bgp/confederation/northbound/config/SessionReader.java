package org.opendaylight.bgp.confederation.northbound.config;

import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.settings.SessionSettings;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.rev151009.BgpNeighborGroup;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.confederation.rev261220.neighbor.options.Confederation;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.openconfig.extensions.rev180329.TransportConfig;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.openconfig.extensions.rev180329.network.instance.protocol.NeighborTransportConfig;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.openconfig.extensions.rev180329.network.instance.protocol.PeerGroupTransportConfig;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint8;

/** Reads how a session is made. Where bgpcep lets the peer group win over the neighbour, so does this. */
final class SessionReader {
    private static final int DEFAULT_HOLD_TIME = 90;
    private static final int DEFAULT_CONNECT_RETRY = 30;
    private static final int DEFAULT_PORT = 179;
    private static final int MAX_HOLD_TIME = 0xFFFF;
    private static final int MAX_TTL = 255;
    private static final int MAX_KEY_LENGTH = 80;

    private final BgpNeighborGroup neighbor;
    private final @Nullable BgpNeighborGroup group;
    private final @Nullable Confederation ownOptions;
    private final @Nullable Confederation groupOptions;
    private final Problems problems;

    SessionReader(BgpNeighborGroup neighbor, @Nullable BgpNeighborGroup group, @Nullable Confederation ownOptions,
            @Nullable Confederation groupOptions, Problems problems) {
        this.ownOptions = ownOptions;
        this.groupOptions = groupOptions;
        this.neighbor = neighbor;
        this.group = group;
        this.problems = problems;
    }

    SessionSettings read(InstanceDefaults defaults, Neighbor classified) {
        final int holdTime = Leaves.firstOr(DEFAULT_HOLD_TIME,
            level -> level.nonnullTimers().nonnullConfig().getHoldTime(), group, neighbor);
        if (holdTime != 0 && (holdTime < 3 || holdTime > MAX_HOLD_TIME)) {
            problems.add("timers/config/hold-time", "is " + holdTime + "; use 0, or 3 to 65535 seconds");
        }
        final int sendHoldTime =
            Leaves.first(Confederation::getSendHoldTime, ownOptions, groupOptions).map(Uint16::intValue).orElse(0);
        if (sendHoldTime != 0 && sendHoldTime <= holdTime) {
            problems.add("confederation/send-hold-time", "is " + sendHoldTime + "; use more than the hold time of "
                + holdTime + " seconds");
        }
        final int restartTime = Leaves.first(level -> level.nonnullGracefulRestart().nonnullConfig().getRestartTime(),
            group, neighbor).map(Uint16::intValue).orElse(holdTime);
        final var families = FamilyReader.ofNeighbor(
            Leaves.first(BgpNeighborGroup::getAfiSafis, group, neighbor).orElse(neighbor.nonnullAfiSafis()),
            defaults.families(), problems);
        return new SessionSettings(classified.kind(), defaults.speaker().asShownTo(classified), classified.as(),
            defaults.speaker().routerId(), holdTime, restartTime, sendHoldTime, families, transport());
    }

    private SessionSettings.Transport transport() {
        final boolean passive = Stream.of(neighbor, group).filter(Objects::nonNull)
            .anyMatch(level -> Leaves.isTrue(level.nonnullTransport().nonnullConfig().getPassiveMode()));
        final int port = Leaves.firstOr(DEFAULT_PORT,
            (TransportConfig level) -> level.getRemotePort() == null ? null : level.getRemotePort().getValue(),
            group == null ? null
                : group.nonnullTransport().nonnullConfig().augmentation(PeerGroupTransportConfig.class),
            neighbor.nonnullTransport().nonnullConfig().augmentation(NeighborTransportConfig.class));
        final int retry = Leaves.firstOr(DEFAULT_CONNECT_RETRY,
            level -> level.nonnullTimers().nonnullConfig().getConnectRetry(), group, neighbor);
        final int ttl = Leaves.first(level -> level.nonnullEbgpMultihop().nonnullConfig().getMultihopTtl(), neighbor,
            group).map(Uint8::intValue).orElse(0);
        final int hops =
            Leaves.first(Confederation::getTtlSecurityHops, ownOptions, groupOptions).map(Uint8::intValue).orElse(0);
        if (hops > 0 && ttl > 0 && ttl != MAX_TTL) {
            problems.add("confederation/ttl-security-hops", "sends with a TTL of 255, but multihop-ttl is " + ttl
                + "; remove one of them");
        }
        return new SessionSettings.Transport(passive, port, localAddress(), Math.max(1, retry), md5Key(),
            hops > 0 ? MAX_TTL : ttl, hops > 0 ? MAX_TTL + 1 - hops : 0);
    }

    private @Nullable InetAddress localAddress() {
        final var stated = Leaves.first(level -> level.nonnullTransport().nonnullConfig().getLocalAddress(), neighbor,
            group).orElse(null);
        if (stated == null) {
            return null;
        }
        if (stated.getIpAddress() == null) {
            problems.add("transport/config/local-address", "is no IP address, and interface names are not resolved; "
                + "write the address");
            return null;
        }
        return Addresses.parse(stated.getIpAddress().stringValue());
    }

    private @Nullable String md5Key() {
        final String key = Leaves.first(level -> level.nonnullConfig().getAuthPassword(), neighbor, group).orElse(null);
        if (key != null && (key.isEmpty() || key.length() > MAX_KEY_LENGTH
                || !StandardCharsets.US_ASCII.newEncoder().canEncode(key))) {
            problems.add("config/auth-password", "cannot be a TCP-MD5 key; use 1 to 80 ASCII characters");
        }
        return key;
    }
}
