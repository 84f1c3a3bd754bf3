/** The console's commands, on the console's threads. */
package org.opendaylight.bgp.confederation.shell;
