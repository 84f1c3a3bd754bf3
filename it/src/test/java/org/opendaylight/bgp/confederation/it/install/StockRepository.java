package org.opendaylight.bgp.confederation.it.install;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.opendaylight.bgp.confederation.it.controller.Controller;

/** Gives a controller a bundle repository of its own, which lacks the plug-in. */
final class StockRepository {
    private static final Pattern PLUGIN =
        Pattern.compile("bgp-confederation-(api|impl|yang)|confederation.*-features.xml");

    private StockRepository() {
    }

    static void giveTo(Controller controller) throws IOException {
        Path own = controller.home().resolve("system");
        Path shared = own.toRealPath();
        Files.delete(own);
        try (var files = Files.walk(shared)) {
            for (Path file : files.toList()) {
                Path relative = shared.relativize(file);
                if (!PLUGIN.matcher(relative.toString()).find()) {
                    Files.copy(file, own.resolve(relative));
                }
            }
        }
        try (var indexes = Files.newDirectoryStream(controller.home().resolve("etc"), "*-*-*-*-*.xml")) {
            for (Path index : indexes) {
                Files.writeString(index, Files.readString(index)
                    .replaceFirst("<repository>[^<]*bgp-confederation-features/[^<]*/features</repository>", ""));
            }
        }
    }

    /** Runs an action while the jar that Karaf resolves bgpcep's speaker from claims another version. */
    static void withSpeakerVersion(Controller controller, String version, Runnable action) throws IOException {
        Path jar = controller.home()
            .resolve("system/org/opendaylight/bgpcep/bgp-rib-impl/%1$s/bgp-rib-impl-%1$s.jar"
                .formatted(System.getProperty("bgpcep.version")));
        byte[] original = Files.readAllBytes(jar);
        try {
            try (var contents = FileSystems.newFileSystem(jar)) {
                Path manifest = contents.getPath("META-INF/MANIFEST.MF");
                Files.writeString(manifest,
                    Files.readString(manifest).replaceFirst("Bundle-Version: \\S+", "Bundle-Version: " + version));
            }
            action.run();
        } finally {
            Files.write(jar, original);
        }
    }
}
