package org.opendaylight.bgp.confederation.it.controller;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.apache.karaf.jaas.boot.CurrentSubject;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes Karaf's console work on Java 24 and newer, which refuse {@code Subject.getSubject}. It changes how Karaf knows
 * its user, so it is for tests only and is in no distribution.
 */
public final class ConsoleAgent implements ClassFileTransformer {
    private static final String KEEPER = "org/apache/karaf/jaas/boot/CurrentSubject";
    private static final String SUBJECT = "javax/security/auth/Subject";

    public static void premain(final String options, final Instrumentation instrumentation) {
        instrumentation.addTransformer(new ConsoleAgent());
    }

    /** Writes the agent into a folder, and returns the JVM option that loads it. */
    public static String install(final Path folder) {
        final var jar = folder.resolve("console-agent.jar");
        final var manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", ConsoleAgent.class.getName());
        manifest.getMainAttributes().putValue("Class-Path",
            ClassReader.class.getProtectionDomain().getCodeSource().getLocation().toString());
        try (var out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (var type : List.of(ConsoleAgent.class, Classes.class, Calls.class, CurrentSubject.class)) {
                final String name = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(name));
                try (var bytes = type.getResourceAsStream("/" + name)) {
                    bytes.transferTo(out);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "-javaagent:" + jar;
    }

    @Override
    public byte[] transform(final ClassLoader loader, final String name, final Class<?> redefined,
            final ProtectionDomain domain, final byte[] bytes) {
        if (name == null || !name.startsWith("org/apache/karaf/") && !name.startsWith("org/apache/felix/eventadmin/")) {
            return null;
        }
        final var reader = new ClassReader(bytes);
        final var writer = new ClassWriter(reader, 0);
        reader.accept(new Classes(writer), 0);
        return writer.toByteArray();
    }

    private static final class Classes extends ClassVisitor {
        Classes(final ClassVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public MethodVisitor visitMethod(final int access, final String name, final String descriptor,
                final String signature, final String[] exceptions) {
            return new Calls(super.visitMethod(access, name, descriptor, signature, exceptions));
        }
    }

    private static final class Calls extends MethodVisitor {
        Calls(final MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitMethodInsn(final int opcode, final String owner, final String name, final String descriptor,
                final boolean isInterface) {
            if (SUBJECT.equals(owner) && "getSubject".equals(name)) {
                super.visitMethodInsn(opcode, KEEPER, name, "(Ljava/lang/Object;)L" + SUBJECT + ";", false);
            } else if (owner.endsWith("/JaasHelper") && "doAs".equals(name)) {
                super.visitMethodInsn(opcode, KEEPER, name, descriptor, false);
            } else {
                super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            }
        }
    }
}
