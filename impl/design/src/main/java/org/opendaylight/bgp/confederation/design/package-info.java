/** The design checker, on the same rules as the speaker. A check runs on the thread that asks for it. */
package org.opendaylight.bgp.confederation.design;
