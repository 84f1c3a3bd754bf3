package org.opendaylight.bgp.confederation.shell;

import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.opendaylight.bgp.confederation.northbound.query.FamilyNames;

/** Completes the name of an address family. */
@Service
public final class FamilyCompleter extends StringsCompleter {
    public FamilyCompleter() {
        super(FamilyNames.all(), false);
    }
}
