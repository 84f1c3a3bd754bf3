package org.opendaylight.bgp.confederation.northbound.config;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.settings.InstancePlan;
import org.opendaylight.bgp.confederation.settings.NeighborSettings;
import org.opendaylight.bgp.confederation.settings.SessionSettings;
import org.opendaylight.bgp.confederation.text.RecordJson;

/** Says which sessions of one instance a change ends, and why. */
record ResetForecast(BgpConfiguration.Instance instance, InstancePlan plan) {
    /** The cause by neighbour, in the order of addresses. A null plan removes the instance. */
    Map<InetAddress, String> causes(final BgpConfiguration after, final @Nullable InstancePlan next) {
        final var causes = new TreeMap<InetAddress, String>(Addresses.ORDER);
        if (!(plan instanceof InstancePlan.Invalid)) {
            instance.sessionAddresses()
                .forEach(address -> cause(address, after, next).ifPresent(cause -> causes.put(address, cause)));
        }
        return causes;
    }

    private Optional<String> cause(final InetAddress address, final BgpConfiguration after,
            final @Nullable InstancePlan next) {
        if (next == null) {
            return Optional.of("the instance is removed");
        }
        if (plan instanceof InstancePlan.Confederated old) {
            return next instanceof InstancePlan.Confederated now
                ? change(old.settings().neighbors().get(address), now.settings().neighbors().get(address))
                : Optional.of("the instance leaves the confederation");
        }
        if (!(next instanceof InstancePlan.Plain)) {
            return Optional.of("the instance joins a confederation");
        }
        return after.instances().stream()
            .filter(other -> other.name().equals(instance.name())
                && !concerning(other, address).equals(concerning(instance, address)))
            .findAny().map(other -> "its configuration changes on an instance in no confederation, where the stock "
                + "speaker decides");
    }

    private static Optional<String> change(final NeighborSettings before, final @Nullable NeighborSettings after) {
        if (after == null || !(after.source() instanceof SessionSettings now)) {
            return Optional.of("the neighbour is removed");
        }
        if (after.shutdown() != null && before.shutdown() == null) {
            return Optional.of("the neighbour is shut down");
        }
        if (!(before.source() instanceof SessionSettings old) || old.equals(now)) {
            return Optional.empty();
        }
        final var changes = new StringJoiner("; ").setEmptyValue("its timers, address families or transport change");
        note(changes, "its kind", RecordJson.name(old.kind()), RecordJson.name(now.kind()));
        note(changes, "its AS", old.peerAs(), now.peerAs());
        note(changes, "the AS that we show it", old.shownAs(), now.shownAs());
        note(changes, "our router ID", Addresses.idText(old.routerId()), Addresses.idText(now.routerId()));
        return Optional.of(changes.toString());
    }

    private static void note(final StringJoiner changes, final String what, final Object old, final Object now) {
        if (!old.equals(now)) {
            changes.add(what + " changes from " + old + " to " + now);
        }
    }

    /** What bgpcep builds a session from. */
    private static List<Object> concerning(final BgpConfiguration.Instance of, final InetAddress address) {
        final var bgp = of.bgp();
        return Arrays.asList(bgp.nonnullGlobal().getConfig(), bgp.nonnullGlobal().getAfiSafis(),
            bgp.getPeerGroups(), bgp.nonnullNeighbors().nonnullNeighbor().values().stream()
                .filter(neighbor -> Addresses.parse(neighbor.getNeighborAddress().stringValue()).equals(address))
                .toList());
    }
}
