package org.opendaylight.bgp.confederation.rules;

/** The ORIGIN attribute, best first; the ordinal is the value on the wire. */
public enum Origin {
    IGP,
    EGP,
    INCOMPLETE
}
