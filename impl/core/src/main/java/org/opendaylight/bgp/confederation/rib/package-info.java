/**
 * The RIB of one instance as sessions and the datastore use it. The monitor of {@code Rib} guards it and the packages
 * below.
 */
package org.opendaylight.bgp.confederation.rib;
