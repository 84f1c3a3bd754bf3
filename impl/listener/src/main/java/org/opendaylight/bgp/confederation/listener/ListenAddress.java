package org.opendaylight.bgp.confederation.listener;

import com.google.common.net.InetAddresses;
import com.google.common.primitives.Ints;
import java.net.InetSocketAddress;
import java.util.Map;

/** Reads the listener's settings. */
final class ListenAddress {
    static final String PID = "org.opendaylight.bgp.listener";

    private static final String ADDRESS = "address";
    private static final String PORT = "port";
    private static final int MAX_PORT = 65535;

    private ListenAddress() {
    }

    /** Throws {@link IllegalArgumentException}, naming the setting, if one is unknown or has a bad value. */
    static InetSocketAddress of(Map<String, ?> settings) {
        for (String name : settings.keySet()) {
            // The container adds properties of its own, all with dotted names.
            if (!name.contains(".") && !name.equals(ADDRESS) && !name.equals(PORT)) {
                throw new IllegalArgumentException("unknown setting '" + name + "'; there are address and port");
            }
        }
        String address = text(settings, ADDRESS, "0.0.0.0");
        if (!InetAddresses.isInetAddress(address)) {
            throw new IllegalArgumentException("address '" + address + "' is not an IPv4 or IPv6 address");
        }
        String portText = text(settings, PORT, "1790");
        Integer port = Ints.tryParse(portText);
        if (port == null || port < 1 || port > MAX_PORT) {
            throw new IllegalArgumentException("port '" + portText + "' is not a number from 1 to " + MAX_PORT);
        }
        return new InetSocketAddress(InetAddresses.forString(address), port);
    }

    private static String text(Map<String, ?> settings, String name, String fallback) {
        Object value = settings.get(name);
        return value == null ? fallback : value.toString().strip();
    }
}
