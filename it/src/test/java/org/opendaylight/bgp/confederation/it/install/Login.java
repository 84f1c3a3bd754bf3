package org.opendaylight.bgp.confederation.it.install;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.controller.Controller;
import org.opendaylight.bgp.confederation.it.controller.Response;

/** RESTCONF with a password of choice. Paths start at the server's root. */
record Login(Controller controller, String password) {
    private static final HttpClient CLIENT = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1)
        .proxy(HttpClient.Builder.NO_PROXY).build();

    /** Waits for the answer to a read, through a boot if need be. */
    Response await(String path) {
        return Await.value(path, Duration.ofMinutes(4), () -> send("GET", "/rests/" + path, ""), Response::isSuccess);
    }

    Response send(String method, String path, String body) {
        var request = HttpRequest.newBuilder(controller.restconf().uri("").resolve(path)).timeout(Await.LIMIT)
            .header("Authorization",
                "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(StandardCharsets.UTF_8)))
            .header("Content-Type", "application/json").header("Accept", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body)).build();
        return CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString())
            .thenApply(response -> new Response(response.statusCode(), response.body()))
            .exceptionally(failure -> new Response(0, failure.toString())).join();
    }
}
