package org.opendaylight.bgp.confederation.northbound.query;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;

/** Address families as people type them. */
public final class FamilyNames {
    private FamilyNames() {
    }

    public static List<String> all() {
        return Arrays.stream(AddressFamily.values()).map(AddressFamily::openConfigName).toList();
    }

    /** Reads a name in any letter case, with or without the module of its identity. Null stays null. */
    public static @Nullable AddressFamily parse(final @Nullable String name) {
        return name == null ? null : AddressFamily.named(name.substring(name.indexOf(':') + 1)).orElseThrow(
            () -> new IllegalArgumentException("'" + name + "' is no address family; use one of " + all()));
    }
}
