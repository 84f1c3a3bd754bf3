package org.opendaylight.bgp.confederation.design.output;

import org.opendaylight.bgp.confederation.api.design.DesignReport;
import org.opendaylight.bgp.confederation.design.model.Design;

/** The forms in which a report is printed. */
public enum Format {
    TEXT,
    JSON,
    DOT;

    /**
     * The form that the options {@code --json} and {@code --dot} ask for.
     *
     * @throws IllegalArgumentException if both are given
     */
    public static Format of(boolean json, boolean dot) {
        if (json && dot) {
            throw new IllegalArgumentException("--json and --dot exclude each other");
        }
        return json ? JSON : dot ? DOT : TEXT;
    }

    public String print(Design design, DesignReport report) {
        return switch (this) {
            case TEXT -> TextReport.of(report);
            case JSON -> JsonReport.of(report);
            case DOT -> DotPicture.of(design, report);
        };
    }
}
