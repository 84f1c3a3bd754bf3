package org.opendaylight.bgp.confederation.northbound;

import java.io.IOException;
import java.util.Collections;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Keeps TCP-MD5 keys out of the log. bgpcep's deployer prints each neighbour's whole configuration at INFO, so its
 * logger is set to WARN, as {@code log:set} would, unless the operator has given it a level.
 */
@Component(service = {})
public final class DeployerLogLevel {
    private static final String LOGGER = "org.opendaylight.protocol.bgp.rib.impl.config.BGPClusterSingletonService";
    private static final String KEY = "log4j2.logger.bgpDeployer.";

    @Activate
    public DeployerLogLevel(@Reference final ConfigurationAdmin admin) throws IOException {
        final var logging = admin.getConfiguration("org.ops4j.pax.logging", null);
        final var properties = logging.getProperties();
        if (properties != null && !Collections.list(properties.elements()).contains(LOGGER)) {
            properties.put(KEY + "name", LOGGER);
            properties.put(KEY + "level", "WARN");
            logging.update(properties);
        }
    }
}
