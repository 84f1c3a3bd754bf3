package org.opendaylight.bgp.confederation.it.controller;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;

/** A built distribution. It is only ever read: controllers run in copies. */
public record Assembly(Path root) {
    /** Returns the one that the system property {@code controller.assembly} names, or else this project's. */
    public static Assembly built() {
        final String named = System.getProperty("controller.assembly");
        return new Assembly(named == null ? projectFile("karaf-distribution/target/assembly") : Path.of(named));
    }

    /** Resolves a path from the project's root, such as {@code examples/confederation.json}. */
    public static Path projectFile(final String path) {
        return Path.of(System.getProperty("project.root", "."), path).toAbsolutePath().normalize();
    }

    /** Returns the system properties that move a controller's management ports and Akka to another address. */
    public static Map<String, String> addressSettings(final String address) {
        return Map.of("management.address", address,
            "odl-cluster-data.akka.remote.artery.canonical.hostname", address,
            "odl-cluster-data.akka.cluster.seed-nodes.0",
            "akka://opendaylight-cluster-data@" + address + ":" + Controller.CLUSTER_PORT);
    }

    /** Copies all but the state of earlier runs. The bundle repository is large, and is linked instead. */
    void copyTo(final Path target) {
        if (!Files.isExecutable(root.resolve("bin/karaf"))) {
            throw new IllegalStateException("No distribution in " + root + "; build it with mvn -DskipTests package");
        }
        try {
            Files.createDirectories(target.resolve("data/tmp"));
            Files.createDirectories(target.resolve("deploy"));
            Files.createSymbolicLink(target.resolve("system"), root.resolve("system").toAbsolutePath());
            for (var directory : List.of("bin", "configuration", "etc", "lib")) {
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
