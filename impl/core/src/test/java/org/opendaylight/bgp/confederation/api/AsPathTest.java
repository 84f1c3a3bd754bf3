package org.opendaylight.bgp.confederation.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AsPathTest {
    @Test
    void rfc5065Section3FourSegmentTypes() {
        final var path = AsPath.parse(" (1 2)[3, 4] 5 1.10 {7,4294967295}");
        assertEquals(List.of(3, 4, 2, 1), path.segments().stream().map(segment -> segment.type().code()).toList());
        assertEquals("(1 2) [3,4] 5 65546 {7,4294967295}", path.toString());
        assertEquals(3, path.length());
        assertEquals(3, path.memberHops());
        assertEquals("5 65546 {7,4294967295}", path.ordinary().toString());
    }

    @Test
    void rfc7606Section72OnlyFourTypesAndNoEmptySegment() {
        for (var type : SegmentType.values()) {
            assertEquals(Optional.of(type), SegmentType.forCode(type.code()));
        }
        assertEquals(Optional.empty(), SegmentType.forCode(0));
        assertEquals(Optional.empty(), SegmentType.forCode(5));
        for (long[] numbers : List.of(new long[0], new long[256], new long[] {-1}, new long[] {1L << 32})) {
            assertThrows(IllegalArgumentException.class, () -> Segment.of(SegmentType.AS_SEQUENCE, numbers));
        }
    }

    @ParameterizedTest
    @CsvSource({"254, 1, 255", "254, 2, 1 255", "255, 255, 255 255", "10, 600, 100 255 255", "3, 0, 3"})
    void rfc4271Section512PrependFillsASegmentBeforeOpeningTheNext(int present, int added, String sizes) {
        final var path = AsPath.parse(" 7".repeat(present)).prepend(SegmentType.AS_SEQUENCE, 9, added);
        assertEquals(sizes, path.segments().stream().map(segment -> String.valueOf(segment.size()))
            .collect(Collectors.joining(" ")));
        assertEquals(AsPath.parse(" 9".repeat(added) + " 7".repeat(present)), path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        (1 2       | character 5: ')' is missing
        (1 {2})    | character 4: segments do not nest
        (1]        | character 3: ']' closes nothing
        1 {}       | character 4: the segment is empty
        1,2        | character 2: a comma belongs only in
        1 x        | character 3: 'x' is not an AS number
        4294967296 | '4294967296' is not an AS number
        1.65536    | '1.65536' is not an AS number
        -1         | '-1' is not an AS number
        """)
    void malformedTextNamesThePlaceAndTheCause(String text, String cause) {
        final String message = assertThrows(IllegalArgumentException.class, () -> AsPath.parse(text)).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
