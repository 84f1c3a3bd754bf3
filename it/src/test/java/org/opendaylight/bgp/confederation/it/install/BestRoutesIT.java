package org.opendaylight.bgp.confederation.it.install;

import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.SharedController;
import org.opendaylight.bgp.confederation.it.Workspace;
import org.opendaylight.bgp.confederation.it.controller.Instance;
import org.opendaylight.bgp.confederation.it.neighbor.Update;

/** Another bundle follows the best routes without the datastore. */
@ExtendWith(SharedController.class)
class BestRoutesIT {
    @Test
    void aBundleFollowsBestRoutesAndAStuckOneHoldsNothingUp(Lab lab) throws IOException {
        var instance = Instance.confederation(64500, 65001, 65002);
        instance.global().set("confederation/bgp-confederation:options/datastore-tables", "none");
        var member = lab.member(65002);
        var outside = lab.outside(100);
        lab.start(instance, member, outside);
        member.announce("10.1.0.0/16", "(65002) 7 8");
        outside.awaitRoute("10.1.0.0/16");

        TestBundle.start(lab, "test.follower", Map.of("Bundle-Activator", RouteFollower.class.getName(),
            "Instance", instance.name(), "Import-Package",
            "org.osgi.framework,org.opendaylight.bgp.confederation.api,org.opendaylight.bgp.confederation.api.query"),
            Map.of(), RouteFollower.class, RouteFollower.Writer.class);
        Supplier<String> followed = () -> new Workspace(lab.controller().home()).read("data/" + instance.name());
        Await.equal("the first route", "{10.1.0.0/16=(65002) 7 8}", followed);
        outside.send(Update.announce("10.1.0.0/16", "10.2.0.0/16").path("100"));
        Await.equal("a better and a new route", "{10.1.0.0/16=100, 10.2.0.0/16=100}", followed);
        member.awaitRoute("10.2.0.0/16");
        outside.disconnect();
        Await.equal("what is left", "{10.1.0.0/16=(65002) 7 8}", followed);
    }
}
