package org.opendaylight.bgp.confederation.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opendaylight.bgp.confederation.api.AsPath;
import org.opendaylight.bgp.confederation.api.Segment;
import org.opendaylight.bgp.confederation.api.SegmentType;

class AsPathCodecTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "''                     | ''",
        "7 4200000000           | 0202 00000007 fa56ea00",
        "{8,9}                  | 0102 00000008 00000009",
        "(65002 65003) 7        | 0302 0000fdea 0000fdeb 0201 00000007",
        "(65501) {800} [65506]  | 0301 0000ffdd 0101 00000320 0401 0000ffe2"})
    void rfc5065Section3AllFourSegmentTypesGoBothWays(String text, String hex) {
        assertEquals(Optional.of(AsPath.parse(text)), AsPathCodec.decode(Hex.bytes(hex)));
        assertEquals(Hex.bytes(hex), ByteBuffer.wrap(AsPathCodec.encode(AsPath.parse(text))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0501 00000007", "0001 00000007", "8301 00000007", "0300", "0202 00000007",
        "0201 00000007 02", "0201 000007"})
    void rfc7606Section7Point2AMalformedPathIsRecognized(String hex) {
        assertEquals(Optional.empty(), AsPathCodec.decode(Hex.bytes(hex)));
    }

    @Test
    void decodingAnEncodedPathGivesThePath() {
        var random = new Random(5065);
        for (int round = 0; round < 5000; round++) {
            var path = new AsPath(Stream.generate(() -> Segment.of(SegmentType.values()[random.nextInt(4)],
                random.longs(random.nextInt(8) == 0 ? 255 : 1 + random.nextInt(255), 0, 1L << 32).toArray()))
                .limit(random.nextInt(5)).toList());
            assertEquals(Optional.of(path), AsPathCodec.decode(ByteBuffer.wrap(AsPathCodec.encode(path))));
        }
    }
}
