package org.opendaylight.bgp.confederation.it.demo;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.PrintStream;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.controller.Controller;
import org.opendaylight.bgp.confederation.it.controller.Json;
import org.opendaylight.bgp.confederation.it.neighbor.ScriptedNeighbor;
import org.opendaylight.bgp.confederation.it.neighbor.Update;

/** Starts a controller with the example configuration, and shows what its neighbours receive for one prefix. */
public final class Demo {
    private static final String EXAMPLE = "examples/confederation.json";
    private static final String PREFIX = "203.0.113.0/24";
    private static final String ROW = "%-10s %-9s %-12s %-20s %-11s %-4s %s%n";

    private final PrintStream out;

    /** A neighbour from the example. Its kind is the part of its description before the colon. */
    private record Guest(String kind, ScriptedNeighbor neighbor) {
    }

    Demo(final PrintStream out) {
        this.out = out;
    }

    public static void main(final String[] args) {
        final var demo = new Demo(System.out);
        try (var controller = Controller.create().unpatched()) {
            demo.boot(controller);
            try (var lab = new Lab(controller)) {
                demo.show(lab);
            }
            demo.out.println("Stopping the controller and removing its files");
        } catch (IllegalStateException | AssertionError e) {
            System.err.println("The demo failed: " + e.getMessage());
            System.exit(1);
        }
    }

    void boot(final Controller controller) {
        out.printf("Starting a controller on %s, which takes about a minute ", controller.address());
        final var dots = Executors.newSingleThreadScheduledExecutor();
        dots.scheduleAtFixedRate(() -> out.print('.'), 2, 2, TimeUnit.SECONDS);
        try {
            controller.start();
        } finally {
            dots.shutdownNow();
            out.println();
        }
    }

    void show(final Lab lab) {
        final String body = Lab.read(EXAMPLE);
        final var example = JsonParser.parseString(body);
        out.printf("Sending %s over RESTCONF: member AS %s of confederation %s%n", EXAMPLE,
            Json.string(example, "protocol/bgp/global/config/as"),
            Json.string(example, "protocol/bgp/global/confederation/config/identifier"));
        lab.configure(Json.string(example, "protocol/name"), body);

        final var guests = Json.find(example, "protocol/bgp/neighbors/neighbor").stream()
            .map(entry -> connect(lab, entry)).toList();
        final var sender = guests.stream().filter(guest -> guest.kind().equals("member")).findFirst()
            .orElseThrow(() -> new IllegalStateException(EXAMPLE + " describes no neighbour as a member")).neighbor();
        final String path = "(" + sender.as() + ") 64511";
        out.printf("%nAS %d announces %s with path %s, LOCAL_PREF 200 and MED 50. The others receive:%n%n",
            sender.as(), PREFIX, path);
        sender.send(Update.announce(PREFIX).path(path).localPref(200).med(50));

        out.printf(ROW, "NEIGHBOUR", "ITS AS", "AS IN OPEN", "AS_PATH", "LOCAL_PREF", "MED", "NEXT_HOP");
        guests.stream().filter(guest -> guest.neighbor() != sender).forEach(this::printRow);
        out.println();
    }

    private Guest connect(final Lab lab, final JsonElement entry) {
        final var neighbor = new ScriptedNeighbor(Json.string(entry, "neighbor-address"),
            Long.parseLong(Json.string(entry, "config/peer-as")));
        final var guest = new Guest(Objects.toString(Json.string(entry, "config/description"), "").split(":")[0],
            neighbor);
        lab.onClose(neighbor::close);
        lab.connect(neighbor);
        out.printf("Session up: %s neighbour in %s%n", guest.kind(), neighbor);
        return guest;
    }

    private void printRow(final Guest guest) {
        final var neighbor = guest.neighbor();
        final var route = neighbor.awaitRoute(PREFIX);
        out.printf(ROW, guest.kind(), neighbor.as(), neighbor.open().as(), route.path(),
            Objects.toString(route.localPref(), "-"), Objects.toString(route.med(), "-"), route.nextHop());
    }
}
