package org.opendaylight.bgp.confederation.rib.table;

import org.opendaylight.bgp.confederation.rib.slot.SlotSet;

/** Follows the selected routes of one table, at its own pace. Called under the RIB's lock. */
public interface Watcher {
    /**
     * The selected paths of a slot have changed.
     *
     * @param urgent whether a single update changed them, which should overtake whole tables
     */
    void changed(int slot, boolean urgent);

    /** Adds the slots of that page which it has yet to look at, and whose keys it therefore needs. */
    void addPending(SlotSet pending, int page);
}
