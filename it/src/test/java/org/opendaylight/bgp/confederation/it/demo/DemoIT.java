package org.opendaylight.bgp.confederation.it.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.Loopback;
import org.opendaylight.bgp.confederation.it.SharedController;
import org.opendaylight.bgp.confederation.it.controller.Controller;
import org.opendaylight.bgp.confederation.it.controller.Restconf;

@ExtendWith(SharedController.class)
class DemoIT {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final Demo demo = new Demo(new PrintStream(printed, true, StandardCharsets.UTF_8));

    @Test
    void printsWhatEachKindOfNeighbourReceived(final Lab lab) {
        demo.show(lab);
        assertEquals("""
            NEIGHBOUR  ITS AS    AS IN OPEN   AS_PATH              LOCAL_PREF  MED  NEXT_HOP
            internal   65001     65001        (65002) 64511        200         50   198.51.100.1
            member     65003     65001        (65001 65002) 64511  200         50   198.51.100.1
            outside    64496     64500        64500 64511          -           -    198.51.100.1""",
            printed.toString(StandardCharsets.UTF_8).replaceFirst("(?s).*(?=NEIGHBOUR)", "").strip());
    }

    @Test
    void namesABusyPort() throws IOException {
        try (var controller = Controller.create();
             var squatter = new ServerSocket(Restconf.PORT, 1, Loopback.parse(controller.address()))) {
            final String message = assertThrows(IllegalStateException.class, () -> demo.boot(controller)).getMessage();
            assertTrue(message.startsWith("Port " + squatter.getLocalPort() + " is busy"), message);
        }
    }
}
