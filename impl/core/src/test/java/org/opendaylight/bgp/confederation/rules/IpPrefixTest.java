package org.opendaylight.bgp.confederation.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IpPrefixTest {
    @ParameterizedTest
    @CsvSource({"10.1.255.255/17, 10.1.128.0/17", "1.2.3.4/0, 0.0.0.0/0", "1.2.3.4/32, 1.2.3.4/32",
        "2001:DB8::1/33, 2001:db8::/33", "::ffff:10.1.2.3/120, ::ffff:10.1.2.0/120"})
    void rfc4271Section43HostBitsAreIrrelevant(String text, String canonical) {
        assertEquals(canonical, IpPrefix.parse(text).toString());
        assertEquals(IpPrefix.parse(canonical), IpPrefix.parse(text));
    }

    @ParameterizedTest
    @CsvSource({"10.0.0.0/8, true", "10.255.0.0/16, true", "10.0.0.0/7, false", "11.0.0.0/8, false", "a00::/16, false"})
    void rfc4632Section3Containment(String other, boolean contained) {
        assertEquals(contained, IpPrefix.parse("10.0.0.0/8").contains(IpPrefix.parse(other)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.0.0.0", "10.0.0.0/33", "10.0.0.0/-1", "10.0.0/8", "localhost/8", "::/129", "/8"})
    void malformedTextIsNamed(String text) {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> IpPrefix.parse(text)).getMessage()
            .startsWith("'" + text + "' is not a prefix"));
    }
}
