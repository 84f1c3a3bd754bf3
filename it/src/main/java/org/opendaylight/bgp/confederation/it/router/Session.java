package org.opendaylight.bgp.confederation.it.router;

/**
 * A router's session with another speaker.
 *
 * @param as the AS that the other speaker shows in its OPEN
 * @param connects whether the router opens the connection, or waits for it
 * @param options further lines for this neighbour, in the router's own language
 */
record Session(String address, int port, long as, boolean connects, String options) {
}
