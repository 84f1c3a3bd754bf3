package org.opendaylight.bgp.confederation.install;

import java.io.IOException;
import org.apache.karaf.config.core.ConfigRepository;
import org.apache.karaf.features.FeaturesService;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the speaker to the plug-in from its start until it is uninstalled. Stopping and updating change nothing. */
@Component(service = Installation.class, immediate = true)
public final class Installation {
    private static final Logger LOG = LoggerFactory.getLogger(Installation.class);

    private final HandBack handBack;

    @Activate
    public Installation(BundleContext context, @Reference ConfigRepository repository,
            @Reference FeaturesService features) throws IOException {
        var targets = new ReferenceTargets(repository);
        if (targets.restore()) {
            LOG.warn("The BGP speaker was not set to use the confederation plug-in, and restarts with it now");
        }
        // The decorators depend on this component, so this holds the speaker back.
        targets.settle();
        handBack = new HandBack(context, features, targets);
    }

    @Deactivate
    void stop() {
        handBack.watchIfStopping();
    }
}
