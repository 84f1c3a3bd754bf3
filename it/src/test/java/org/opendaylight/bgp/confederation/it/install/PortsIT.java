package org.opendaylight.bgp.confederation.it.install;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.Loopback;
import org.opendaylight.bgp.confederation.it.SharedController;
import org.opendaylight.bgp.confederation.it.controller.Release;
import org.opendaylight.bgp.confederation.it.controller.Restconf;

/** Nothing of a controller listens beyond the addresses that it was given. */
@ExtendWith(SharedController.class)
class PortsIT {
    @Test
    void restconfStaysOnTheManagementAddress(final Lab lab) {
        final var controller = lab.controller();
        final var ports = controller.release() == Release.CALCIUM ? List.of(Restconf.PORT)
            : List.of(Restconf.PORT, Restconf.SECOND_PORT);
        for (int port : ports) {
            Await.until("port " + port + " to open", () -> !Loopback.isFree(controller.address(), port));
            assertTrue(Loopback.isFree(Loopback.nextAddress(), port), "Port " + port + " is open on every address");
        }
    }
}
