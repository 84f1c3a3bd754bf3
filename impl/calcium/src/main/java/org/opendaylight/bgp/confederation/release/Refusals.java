package org.opendaylight.bgp.confederation.release;

import org.opendaylight.mdsal.dom.api.DOMDataTreeIdentifier;
import org.opendaylight.mdsal.common.api.DataValidationFailedException;

/** How a commit is refused. */
public final class Refusals {
    private Refusals() {
    }

    /** RESTCONF answers this with 500 and the message; nothing makes it answer 400. */
    public static DataValidationFailedException of(DOMDataTreeIdentifier where, String message) {
        return new DataValidationFailedException(DOMDataTreeIdentifier.class, where, message);
    }
}
