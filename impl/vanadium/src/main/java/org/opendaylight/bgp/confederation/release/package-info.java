/** What differs in OpenDaylight Vanadium. Every release has these classes, with the same methods. */
package org.opendaylight.bgp.confederation.release;
