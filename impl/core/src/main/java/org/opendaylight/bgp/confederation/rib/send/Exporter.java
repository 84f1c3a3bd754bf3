package org.opendaylight.bgp.confederation.rib.send;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.api.WithholdReason;
import org.opendaylight.bgp.confederation.rib.table.Admission;
import org.opendaylight.bgp.confederation.rib.table.Agreement;
import org.opendaylight.bgp.confederation.rib.table.Destination;
import org.opendaylight.bgp.confederation.rib.table.Importer;
import org.opendaylight.bgp.confederation.rib.table.Path;
import org.opendaylight.bgp.confederation.rules.Communities;
import org.opendaylight.bgp.confederation.rules.IpPrefix;
import org.opendaylight.bgp.confederation.rules.MemberNumbers;
import org.opendaylight.bgp.confederation.rules.PolicyInput;
import org.opendaylight.bgp.confederation.rules.PolicyResult;
import org.opendaylight.bgp.confederation.rules.SendRules;
import org.opendaylight.bgp.confederation.rules.Speaker;
import org.opendaylight.bgp.confederation.settings.NeighborSettings;
import org.opendaylight.bgp.confederation.wire.EncodedAttributes;
import org.opendaylight.bgp.confederation.wire.NextHopCodec;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.opendaylight.bgp.confederation.wire.NlriNumbers;
import org.opendaylight.bgp.confederation.wire.NlriReader;
import org.opendaylight.bgp.confederation.wire.RouteKeys;
import org.opendaylight.bgp.confederation.wire.UpdateWriter;

/**
 * Runs selected paths through the send rules and export policy for one neighbour and family. Made for one pass,
 * during which it remembers results. Both sending and explaining use it.
 */
public final class Exporter {
    private final Speaker speaker;
    private final AddressFamily family;
    private final NeighborSettings to;
    private final Agreement agreement;
    private final RouteTargetFilter routeTargets;
    private final Map<Admission, Export> results = new IdentityHashMap<>(2);

    /**
     * A path that was considered for the neighbour, under the path ID and the NLRI that it has there.
     *
     * @param showsMember whether sending it shows a member's number that the operator may have chosen
     */
    public record Decision(Path path, int pathId, Nlri nlri, Export export, boolean showsMember) {
    }

    Exporter(Speaker speaker, AddressFamily family, NeighborSettings to, Agreement agreement,
            RouteTargetFilter routeTargets) {
        this.speaker = speaker;
        this.family = family;
        this.to = to;
        this.agreement = agreement;
        this.routeTargets = routeTargets;
    }

    /** Decides on each path that the neighbour could be sent: the best, or with ADD-PATH the best few. */
    public List<Decision> decide(Nlri key, Destination destination) {
        final boolean addPath = agreement.sendPaths().containsKey(family);
        final int limit = agreement.sendPaths().getOrDefault(family, 1);
        final var decisions = new ArrayList<Decision>(1);
        int sent = 0;
        for (var path : destination.selected()) {
            final var export = export(key, path, addPath);
            decisions.add(decision(key, path, addPath ? path.localId() : 0, export));
            // RFC 4684 section 3.2: whoever may not have the best membership must still learn that others want it
            final boolean triesNext = addPath || family == AddressFamily.ROUTE_TARGET_CONSTRAIN;
            if (export instanceof Export.Sent ? ++sent == limit : !triesNext) {
                break;
            }
        }
        return decisions;
    }

    private Decision decision(Nlri key, Path path, int pathId, Export export) {
        if (to.neighbor().kind() != NeighborKind.OUTSIDE || !(export instanceof Export.Sent sent)) {
            return new Decision(path, pathId, path.nlri(), export, false);
        }
        final var members = members(path);
        return new Decision(path, pathId, NlriNumbers.replace(family, path.nlri(), members, members.shown()), export,
            sent.showsMember() || NlriNumbers.showsByChoice(family, key, members));
    }

    private MemberNumbers members(Path path) {
        return new MemberNumbers(speaker.confederation(), path.attributes().path(), speaker.asShownTo(to.neighbor()));
    }

    private Export export(Nlri key, Path path, boolean addPath) {
        final var export = to.exportPolicy().readsPrefix() ? judge(path, RouteKeys.prefix(family, key).orElse(null))
            : results.computeIfAbsent(path.admission(), unused -> judge(path, null));
        if (!(export instanceof Export.Sent sent)) {
            return export;
        }
        // RFC 8277 section 3.2.1
        final int labels = NlriReader.labels(family, key, path.nlri());
        if (labels > 1 && labels > agreement.dialect().labels().getOrDefault(family, 1)) {
            return new Export.Withheld(WithholdReason.TOO_MANY_LABELS);
        }
        // With the identifier in their place, nodes of different members could become one.
        if (to.neighbor().kind() == NeighborKind.OUTSIDE
                && NlriNumbers.describesNodeIn(family, path.nlri(), members(path))) {
            return new Export.Withheld(WithholdReason.MEMBER_NUMBER);
        }
        return UpdateWriter.fits(sent.encoded(), path.nlri(), addPath, agreement.maxMessageSize()) ? export
            : new Export.Withheld(WithholdReason.TOO_LARGE);
    }

    private Export judge(Path path, @Nullable IpPrefix prefix) {
        final var route = path.attributes();
        final var barred = SendRules.check(path.neighbor(), to.neighbor(), route);
        if (barred.isPresent()) {
            return new Export.Withheld(barred.orElseThrow());
        }
        // RFC 9494 section 4.3
        if (!agreement.restart().understandsStale() && route.communities().contains(Communities.LLGR_STALE)) {
            return new Export.Withheld(WithholdReason.LONG_LIVED_STALE);
        }
        if (!routeTargets.passes(family, route)) {
            return new Export.Withheld(WithholdReason.ROUTE_TARGET);
        }
        final var result = to.exportPolicy().apply(new PolicyInput(speaker, family, prefix, route,
            new PolicyInput.Party(path.neighbor(), path.routerId()),
            new PolicyInput.Party(to.neighbor(), agreement.routerId())));
        if (!(result instanceof PolicyResult.Accepted accepted)) {
            return new Export.Withheld(WithholdReason.EXPORT_POLICY, ((PolicyResult.Rejected) result).rule());
        }
        final var sent = SendRules.rewrite(speaker, family, path, to.neighbor(), accepted);
        if (!NextHopCodec.fits(family, sent.nextHop(), agreement.dialect())) {
            return accepted.nextHopSet()
                ? new Export.Withheld(WithholdReason.EXPORT_POLICY, "policy set an IPv6 next hop on an IPv4 route")
                : new Export.Withheld(WithholdReason.NEXT_HOP);
        }
        return new Export.Sent(Importer.share(sent),
            new EncodedAttributes(family, sent, agreement.dialect().fourOctet()),
            to.neighbor().kind() == NeighborKind.OUTSIDE && members(path).remainIn(sent));
    }
}
