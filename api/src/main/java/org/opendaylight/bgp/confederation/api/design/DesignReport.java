package org.opendaylight.bgp.confederation.api.design;

import java.util.List;

/**
 * What the check of a design found. Immutable.
 *
 * @param findings errors first
 * @param budget the steps that the search was allowed
 * @param steps the steps that it took
 */
public record DesignReport(List<Finding> findings, List<PrefixReport> prefixes, SessionCount sessions, long budget,
        long steps) {
    public DesignReport {
        findings = List.copyOf(findings);
        prefixes = List.copyOf(prefixes);
    }

    /** The worst verdict of any prefix. */
    public Verdict verdict() {
        return Verdict.worst(prefixes.stream().map(PrefixReport::verdict));
    }

    public long count(Severity severity) {
        return findings.stream().filter(finding -> finding.severity() == severity).count();
    }
}
