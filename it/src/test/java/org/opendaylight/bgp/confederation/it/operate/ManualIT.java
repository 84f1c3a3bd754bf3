package org.opendaylight.bgp.confederation.it.operate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.SharedController;
import org.opendaylight.bgp.confederation.it.controller.Instance;
import org.opendaylight.bgp.confederation.it.controller.Response;

/** Makes every request that the manual prints, in the order of its page, starting from the example instance. */
@ExtendWith(SharedController.class)
class ManualIT {
    private static final Pattern REQUEST = Pattern.compile("```http\n(# Refused\n)?(\\w+) (\\S+)\n(.*?)```",
        Pattern.DOTALL);
    private static final String INSTANCE = Instance.pathOf("example");

    @ParameterizedTest
    @ValueSource(strings = {"configure", "operate", "migrate"})
    void everyRequestDoesWhatThePageSays(final String page, final Lab lab) {
        lab.configure("example", Lab.read("examples/confederation.json"));
        final String text = Lab.read("docs/" + page + ".md");
        final var requests = REQUEST.matcher(text).results().toList();
        assertFalse(requests.isEmpty());
        assertEquals(text.split("```http", -1).length - 1, requests.size());
        for (var request : requests) {
            if (request.group(1) != null) {
                final String message = send(lab, request).refusal();
                Network.assertHolds(text.replaceAll("\\s+", " "), String.valueOf(message));
            } else if (request.group(2).equals("GET") || request.group(3).startsWith("{rpc}")) {
                // State and queries follow a write by a moment.
                final var answer = Await.value(request.group(), () -> send(lab, request), Response::isSuccess);
                assertNotEquals("false", answer.string("output/valid"), answer.body());
            } else {
                send(lab, request).checked();
            }
        }
    }

    private static Response send(final Lab lab, final MatchResult request) {
        return lab.restconf().send(request.group(2), request.group(3).replace("{rpc}", "operations/bgp-confederation")
            .replace("{bgp}", INSTANCE + "/bgp-openconfig-extensions:bgp").replace("{instance}", INSTANCE),
            request.group(4).strip());
    }
}
