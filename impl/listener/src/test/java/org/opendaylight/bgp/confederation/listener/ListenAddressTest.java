package org.opendaylight.bgp.confederation.listener;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.net.InetSocketAddress;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListenAddressTest {
    @Test
    void defaultsToPort1790OnEveryAddress() {
        assertEquals(new InetSocketAddress("0.0.0.0", 1790), ListenAddress.of(Map.of("component.id", 7L)));
    }

    @Test
    void takesIpv6AndTypedOrPaddedValues() {
        assertEquals(new InetSocketAddress("::1", 179), ListenAddress.of(Map.of("address", "::1 ", "port", 179)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        address | localhost  | address 'localhost' is not an IPv4 or IPv6 address
        address | 10.0.0.256 | address '10.0.0.256' is not an IPv4 or IPv6 address
        port    | 0          | port '0' is not a number from 1 to 65535
        port    | 65536      | port '65536' is not a number from 1 to 65535
        port    | bgp        | port 'bgp' is not a number from 1 to 65535
        prot    | 179        | unknown setting 'prot'; there are address and port
        """)
    void namesABadSetting(String name, String value, String message) {
        Map<String, String> settings = Map.of(name, value);
        assertEquals(message,
            assertThrows(IllegalArgumentException.class, () -> ListenAddress.of(settings)).getMessage());
    }
}
