package org.opendaylight.bgp.confederation.it.controller;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.it.Workspace;

/** A built distribution. It is only ever read: controllers run in copies. */
public record Assembly(Path root) {
    /** Returns the one that the system property {@code controller.assembly} names, or else this project's. */
    public static Assembly built() {
        final String named = System.getProperty("controller.assembly");
        return named == null ? of(Release.current()) : new Assembly(Path.of(named));
    }

    /** Resolves a path from the project's root, such as {@code examples/confederation.json}. */
    public static Path projectFile(final String path) {
        return Path.of(System.getProperty("project.root", "."), path).toAbsolutePath().normalize();
    }

    public static Assembly of(final Release release) {
        return new Assembly(release.distribution().resolve("assembly"));
    }

    /** Returns the release of a distribution, or of a controller. The plug-in's first version did not note it. */
    public Release release() {
        return new Workspace(root).read("release.properties").lines().filter(line -> line.startsWith("release="))
            .map(line -> Release.named(line.substring(line.indexOf('=') + 1))).findFirst().orElse(Release.CALCIUM);
    }

    /** Copies all but the state of earlier runs. The bundle repository is large, and is linked instead. */
    void copyTo(final Path target) {
        if (!Files.isExecutable(root.resolve("bin/karaf"))) {
            throw new IllegalStateException("No distribution in " + root + "; build it with ./run build");
        }
        try {
            Files.createDirectories(target.resolve("data/tmp"));
            Files.createDirectories(target.resolve("deploy"));
            Files.createSymbolicLink(target.resolve("system"), root.resolve("system").toAbsolutePath());
            for (var directory : Stream.of("bin", "configuration", "etc", "lib", "release.properties")
                    .filter(name -> Files.exists(root.resolve(name))).toList()) {
                try (var files = Files.walk(root.resolve(directory))) {
                    for (var file : files.toList()) {
                        Files.copy(file, target.resolve(root.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot copy " + root + " to " + target, e);
        }
    }
}
