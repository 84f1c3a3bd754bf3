package org.apache.karaf.jaas.boot;

import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import javax.security.auth.Subject;

/** Where the tests' console agent keeps the logged-in user. Every bundle of a Karaf can see this package. */
public final class CurrentSubject {
    private static final InheritableThreadLocal<Subject> CURRENT = new InheritableThreadLocal<>();

    private CurrentSubject() {
    }

    public static Subject getSubject(final Object unusedContext) {
        return CURRENT.get();
    }

    public static <T> T doAs(final Subject subject, final PrivilegedAction<T> action) {
        final var outer = CURRENT.get();
        CURRENT.set(subject);
        try {
            return action.run();
        } finally {
            CURRENT.set(outer);
        }
    }

    public static <T> T doAs(final Subject subject, final PrivilegedExceptionAction<T> action)
            throws PrivilegedActionException {
        final var outer = CURRENT.get();
        CURRENT.set(subject);
        try {
            return action.run();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new PrivilegedActionException(e);
        } finally {
            CURRENT.set(outer);
        }
    }
}
