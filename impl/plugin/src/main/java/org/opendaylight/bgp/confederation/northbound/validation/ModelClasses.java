package org.opendaylight.bgp.confederation.northbound.validation;

import org.opendaylight.bgp.confederation.northbound.config.BgpConfiguration;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.confederation.rev261220.InstanceAugmentation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * If one version of the plug-in is installed while another is there, the controller goes on decoding into the other's
 * classes. All our own settings then read as absent, and a neighbour that is marked as outside would pass for a member.
 */
final class ModelClasses {
    private static final Logger LOG = LoggerFactory.getLogger(ModelClasses.class);

    private ModelClasses() {
    }

    /** Returns the sample, which has settings of ours, or else keeps the plug-in from starting. */
    static BgpConfiguration requireOurs(final BgpConfiguration sample) {
        if (sample.instances().stream().allMatch(instance -> instance.bgp().nonnullGlobal().nonnullConfederation()
                .augmentation(InstanceAugmentation.class) == null)) {
            LOG.error("This version of the confederation plug-in stays down: the controller still uses the models of"
                + " another. Uninstall the other, if it is installed, and restart the controller.");
            throw new LinkageError("The model classes are those of another version of the plug-in");
        }
        return sample;
    }
}
