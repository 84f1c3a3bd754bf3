package org.opendaylight.bgp.confederation.northbound.policy;

/** A leaf cannot be compiled. The message continues a sentence that starts with the leaf's name. */
final class UnusableLeaf extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnusableLeaf(String causeAndFix) {
        super(causeAndFix);
    }

    UnusableLeaf(String causeAndFix, Throwable cause) {
        super(causeAndFix, cause);
    }
}
