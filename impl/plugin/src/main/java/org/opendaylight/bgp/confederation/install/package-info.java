/** Holds bgpcep to the plug-in while that is installed, and lets go. Called on the framework's threads. */
package org.opendaylight.bgp.confederation.install;
