package org.opendaylight.bgp.confederation.settings;

import java.util.OptionalLong;

/**
 * How many routes of one family a neighbour may send, accepted or not.
 *
 * @param warnAt from how many the operator is warned
 * @param restartSeconds how long the neighbour then stays down; if empty, until its limits are changed
 */
public record PrefixLimit(long most, long warnAt, OptionalLong restartSeconds) {
}
