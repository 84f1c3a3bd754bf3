/**
 * BGP messages as bytes. NLRI stay bytes, so every family takes the same way. Nothing here is shared between threads
 * unless it is immutable.
 */
package org.opendaylight.bgp.confederation.wire;
