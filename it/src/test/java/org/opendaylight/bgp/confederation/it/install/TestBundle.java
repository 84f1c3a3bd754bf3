package org.opendaylight.bgp.confederation.it.install;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.opendaylight.bgp.confederation.it.Lab;

/** Packs classes of the tests into a bundle, and starts it in a controller until the lab closes. */
final class TestBundle {
    private TestBundle() {
    }

    static void start(Lab lab, String name, Map<String, String> headers, Map<String, String> files,
            Class<?>... classes) throws IOException {
        var manifest = new Manifest();
        Map.of("Manifest-Version", "1.0", "Bundle-ManifestVersion", "2", "Bundle-SymbolicName", name)
            .forEach(manifest.getMainAttributes()::putValue);
        headers.forEach(manifest.getMainAttributes()::putValue);
        var jar = lab.controller().home().resolve("data").resolve(name + ".jar");
        try (var out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (var type : classes) {
                String path = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(path));
                try (var bytes = type.getResourceAsStream("/" + path)) {
                    bytes.transferTo(out);
                }
            }
            for (var file : files.entrySet()) {
                out.putNextEntry(new JarEntry(file.getKey()));
                out.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        lab.controller().console("bundle:install --start " + jar.toUri()).checked();
        lab.onClose(() -> lab.controller().console("bundle:uninstall " + name).checked());
    }
}
