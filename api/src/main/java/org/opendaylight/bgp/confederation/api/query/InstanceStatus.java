package org.opendaylight.bgp.confederation.api.query;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;

/** A running confederation instance. Members are sorted by number, neighbours by address. */
public record InstanceStatus(String instance, long identifier, long memberAs, String routerId,
        List<MemberStatus> members, List<FamilyTotals> families, List<NeighborStatus> neighbors) {
    public InstanceStatus {
        members = List.copyOf(members);
        families = List.copyOf(families);
        neighbors = List.copyOf(neighbors);
    }

    public long totalPrefixes() {
        return families.stream().mapToLong(FamilyTotals::prefixes).sum();
    }

    public long totalPaths() {
        return families.stream().mapToLong(FamilyTotals::paths).sum();
    }

    /** A member AS, how many neighbours are configured in it, and how many of those have a session. */
    public record MemberStatus(long as, @Nullable String description, int neighbors, int established) {
    }

    /** How many prefixes of a family have a usable route, and how many usable routes there are. */
    public record FamilyTotals(AddressFamily family, long prefixes, long paths) {
    }
}
