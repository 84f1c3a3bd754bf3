package org.opendaylight.bgp.confederation.api.design;

/** How bad a finding is, worst first. */
public enum Severity {
    /** The design does not work. */
    ERROR,
    /** The design may work. */
    WARNING
}
