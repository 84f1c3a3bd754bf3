package org.opendaylight.bgp.confederation.rules;

/**
 * What may be changed about receiving from one neighbour.
 *
 * @param allowOwnAs how often our identifier, and our member AS, may stand in a path
 * @param defaultLocalPref for routes that have no LOCAL_PREF, or whose LOCAL_PREF is ignored
 */
public record ReceiveOptions(int allowOwnAs, boolean rejectAsSets, long defaultLocalPref) {
    public static final ReceiveOptions DEFAULT = new ReceiveOptions(0, false, 100);
}
