package org.opendaylight.bgp.confederation.northbound.policy;

import java.util.Arrays;
import java.util.Optional;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.types.rev151009.AfiSafiType;

/** The {@code afi-safi-type} identities of OpenConfig, as instances and policies name them. */
public final class FamilyIdentities {
    private FamilyIdentities() {
    }

    /** The generated class's name, which is the identity's without its hyphens. */
    public static String name(AfiSafiType identity) {
        return identity.implementedInterface().getSimpleName();
    }

    /** Empty if the controller does not carry the family. */
    public static Optional<AddressFamily> family(AfiSafiType identity) {
        final String name = name(identity);
        return Arrays.stream(AddressFamily.values()).filter(family -> family.name().replace("_", "").equals(name))
            .findFirst();
    }
}
