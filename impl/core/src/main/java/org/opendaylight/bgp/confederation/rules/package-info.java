/** What a confederation speaker accepts, prefers and sends (RFC 5065). Immutable values and pure functions. */
package org.opendaylight.bgp.confederation.rules;
