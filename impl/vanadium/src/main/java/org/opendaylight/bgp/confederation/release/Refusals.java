package org.opendaylight.bgp.confederation.release;

import org.opendaylight.mdsal.dom.api.DOMDataTreeIdentifier;
import org.opendaylight.netconf.api.NetconfDocumentedException;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.opendaylight.mdsal.common.api.DataValidationFailedException;

/** How a commit is refused. */
public final class Refusals {
    private Refusals() {
    }

    /** RESTCONF answers this with 400 and the message. */
    public static DataValidationFailedException of(DOMDataTreeIdentifier where, String message) {
        try {
            return new DataValidationFailedException(DOMDataTreeIdentifier.class, where, message,
                InvalidValue.of(message));
        } catch (NoClassDefFoundError withoutRestconf) {
            return new DataValidationFailedException(DOMDataTreeIdentifier.class, where, message);
        }
    }

    /** A class of its own, because the import of NETCONF's API is optional. */
    private static final class InvalidValue {
        static Exception of(String message) {
            return new NetconfDocumentedException(message, ErrorType.APPLICATION, ErrorTag.INVALID_VALUE,
                ErrorSeverity.ERROR);
        }
    }
}
