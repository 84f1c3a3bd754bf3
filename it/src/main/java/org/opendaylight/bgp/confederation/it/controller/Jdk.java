package org.opendaylight.bgp.confederation.it.controller;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.it.Workspace;

/** An installed JDK. */
public record Jdk(Path home, int version) {
    private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d+)");

    /** Returns this JVM's, and then the system's. */
    static Stream<Jdk> all() {
        final File[] installed = new File("/usr/lib/jvm").listFiles();
        return Stream.concat(Stream.of(new File(System.getProperty("java.home"))),
                Stream.ofNullable(installed).flatMap(Arrays::stream).sorted())
            .map(File::toPath).filter(home -> Files.isExecutable(home.resolve("bin/jcmd")))
            .flatMap(home -> VERSION.matcher(new Workspace(home).read("release")).results()
                .map(found -> new Jdk(home, Integer.parseInt(found.group(1)))));
    }

    /** Tells whether Karaf's console needs the {@link ConsoleAgent} here. */
    boolean breaksConsole() {
        return version >= 24;
    }
}
