package org.opendaylight.bgp.confederation.design.findings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.api.AsNumbers;
import org.opendaylight.bgp.confederation.api.design.Finding;
import org.opendaylight.bgp.confederation.api.design.FindingKind;
import org.opendaylight.bgp.confederation.api.design.Severity;
import org.opendaylight.bgp.confederation.design.model.Design;
import org.opendaylight.bgp.confederation.design.model.Router;
import org.opendaylight.bgp.confederation.rules.Addresses;

/** Finds faults in router IDs and member numbers. */
final class Numbering {
    private Numbering() {
    }

    static Stream<Finding> findings(Design design) {
        final var byId = design.routers().stream()
            .collect(Collectors.groupingBy(Router::routerId, LinkedHashMap::new, Collectors.toList()));
        return Stream.concat(
            byId.values().stream().filter(routers -> routers.size() > 1).map(Numbering::duplicateId),
            design.members().entrySet().stream().filter(member -> !AsNumbers.isPrivate(member.getKey()))
                .map(member -> notPrivate(design, member.getKey(), member.getValue())));
    }

    // RFC 6286 section 2.1 wants an ID to be unique within an AS, which a confederation is.
    private static Finding duplicateId(List<Router> routers) {
        return new Finding(FindingKind.DUPLICATE_ROUTER_ID, Severity.ERROR, Router.names(routers), Optional.empty(),
            Phrases.routers(routers) + " share the router ID " + Addresses.idText(routers.get(0).routerId()) + ".",
            "Give each router an ID of its own: within a member, such routers refuse a session with each other and "
                + "each other's reflected routes.");
    }

    private static Finding notPrivate(Design design, long member, List<Router> routers) {
        return new Finding(FindingKind.NON_PRIVATE_MEMBER_AS, Severity.WARNING, Router.names(routers), Optional.empty(),
            "Member " + member + " is outside the private ranges 64512-65534 and 4200000000-4294967294.",
            member == design.identifier()
                ? "Keep the identifier as a member number only if every router model in use accepts that."
                : "Use a private number unless this one is yours: its owner would be taken for a member.");
    }
}
