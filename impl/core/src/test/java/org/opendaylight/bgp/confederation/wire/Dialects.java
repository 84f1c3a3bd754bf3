package org.opendaylight.bgp.confederation.wire;

import java.util.Map;
import java.util.Set;
import org.opendaylight.bgp.confederation.api.AddressFamily;

/** Kinds of session for tests. */
public final class Dialects {
    public static final Dialect TWO_OCTET = new Dialect(false, Set.of(), Map.of());
    public static final Dialect IPV6_NEXT_HOPS = new Dialect(true, Set.of(AddressFamily.values()), Map.of());

    private Dialects() {
    }
}
