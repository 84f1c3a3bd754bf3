package org.opendaylight.bgp.confederation.settings;

import java.net.InetAddress;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.NeighborKind;

/**
 * Everything that a session is opened with, and that cannot change while it is up.
 *
 * @param shownAs our AS in OPEN
 * @param holdTime in seconds, as is {@code restartTime}
 */
public record SessionSettings(NeighborKind kind, long shownAs, long peerAs, int routerId, int holdTime,
        int restartTime, Map<AddressFamily, Family> families, Transport transport) implements RouteSource {
    public SessionSettings {
        families = Map.copyOf(families);
    }

    /**
     * What is offered for one family.
     *
     * @param receivePaths whether ADD-PATH is offered for receiving
     * @param sendPaths the most paths to send with ADD-PATH; 0 does not offer it
     * @param longLivedStaleTime in seconds; 0 does not offer long-lived graceful restart
     */
    public record Family(boolean receivePaths, int sendPaths, boolean gracefulRestart, int longLivedStaleTime) {
        public static final Family PLAIN = new Family(false, 0, false, 0);
    }

    /**
     * How the TCP connection is made.
     *
     * @param connectRetry in seconds
     */
    public record Transport(boolean passive, int remotePort, @Nullable InetAddress localAddress, int connectRetry,
            @Nullable String md5Key) {
        @Override
        public String toString() {
            // Settings end up in logs, and the key must not.
            return "Transport[passive=" + passive + ", remotePort=" + remotePort + ", localAddress=" + localAddress
                + ", connectRetry=" + connectRetry + ", md5=" + (md5Key != null) + "]";
        }
    }
}
