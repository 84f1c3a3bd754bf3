package org.opendaylight.bgp.confederation.it.router;

/**
 * A router's best route, as its own table shows it.
 *
 * @param path in the notation {@code (a b) [a,b] a b {a,b}}, whatever the router prints
 * @param localPref null if the router shows none
 * @param med null if the router shows none
 */
public record Learned(String path, String nextHop, Long localPref, Long med) {
}
