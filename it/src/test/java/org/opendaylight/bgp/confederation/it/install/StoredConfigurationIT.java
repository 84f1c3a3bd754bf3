package org.opendaylight.bgp.confederation.it.install;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.controller.Controller;
import org.opendaylight.bgp.confederation.it.controller.Instance;
import org.opendaylight.bgp.confederation.it.controller.Release;
import org.opendaylight.bgp.confederation.it.neighbor.ScriptedNeighbor;

/** Opens the datastore of each release. docs/development.md says how to add one. */
class StoredConfigurationIT {
    private static final String PREFIX = "203.0.113.0/24";

    static List<String> releases() {
        return Release.current().storedReleases();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aStoredConfigurationReadsTheSameAndRuns(String release) throws IOException {
        String fixture = "it/src/test/resources/stored/" + release;
        try (var controller = Controller.create().unpatched(); var lab = new Lab(controller)) {
            new StoredDatastore(release).unpack(controller);
            if (controller.release() != Release.CALCIUM && Release.CALCIUM.storedReleases().contains(release)) {
                StoredDatastore.run(controller, "migrate-datastore").checked();
            }
            controller.start();

            var stored = controller.restconf().get(Instance.pathOf("stored") + "?content=config").checked();
            assertEquals(Leaves.of(JsonParser.parseString(Lab.read(fixture + "/instance.json"))),
                Leaves.of(stored.json()));

            var member = lab.adopt(new ScriptedNeighbor("127.0.50.2", 65002), "(65002)");
            var outside = lab.adopt(new ScriptedNeighbor("127.0.50.3", 100), "100");
            lab.connect(member, outside);
            outside.announce(PREFIX, "100");
            var route = member.awaitPath(PREFIX, "(65001 65001) 100");
            assertEquals(150, route.localPref());
            assertEquals("192.0.2.1", route.nextHop());
            member.announce("198.51.100.0/24", "(65002) 7");
            outside.awaitPath("198.51.100.0/24", "64500 7");
            outside.inbox().assertNoLeak(65001, 65002);
        }
    }
}
