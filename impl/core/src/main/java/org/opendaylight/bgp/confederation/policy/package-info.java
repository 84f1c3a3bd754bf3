/** The operator's routing policy, compiled. Immutable. */
package org.opendaylight.bgp.confederation.policy;
