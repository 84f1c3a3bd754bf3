/** Configuration, validation, state, RPCs and notifications. */
package org.opendaylight.bgp.confederation.northbound;
