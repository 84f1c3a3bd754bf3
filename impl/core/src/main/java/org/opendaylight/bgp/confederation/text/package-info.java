/** Results and names as text that is safe to show. Thread-safe. */
package org.opendaylight.bgp.confederation.text;
