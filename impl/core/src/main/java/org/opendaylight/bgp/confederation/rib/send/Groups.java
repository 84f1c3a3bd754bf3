package org.opendaylight.bgp.confederation.rib.send;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.rib.slot.SlotSet;
import org.opendaylight.bgp.confederation.rib.work.Worker;

/** The groups of one RIB, by audience. */
public final class Groups {
    private final Map<Audience, Group> groups = new HashMap<>();
    /** Many members make the same move when a setting changes, and it is worked out once. */
    private final Map<List<Group>, SlotSet> moves = new HashMap<>();
    private final Worker worker;

    public Groups(Worker worker) {
        this.worker = worker;
    }

    public int size() {
        return groups.size();
    }

    /** Call it when all sessions have followed a change of settings, before any group has another turn. */
    public void movesEnd() {
        moves.clear();
    }

    /** Lets go of what only speeds up a flood. */
    public void rest() {
        groups.values().forEach(Group::rest);
    }

    /** Puts a member into its group, and has it review where that differs from its earlier one. */
    Group join(Audience audience, SharedOutTable member, @Nullable Group earlier) {
        final var group = groups.computeIfAbsent(audience, unused -> new Group(audience, member.table, worker, earlier));
        if (earlier != null) {
            member.backlog.slots()
                .addAll(moves.computeIfAbsent(List.of(earlier, group), unused -> group.differences(earlier)));
        }
        group.add(member);
        return group;
    }

    void leave(Group group, SharedOutTable member) {
        if (group.remove(member)) {
            groups.remove(group.audience(), group);
        }
    }
}
