/** Text that is safe to show. */
package org.opendaylight.bgp.confederation.text;
