package dev.tontine.benchmarks.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Another release's engine, found in a built checkout or an unpacked distribution. */
final class Baseline {
    private static final List<String> MODULES = List.of("engine", "schema");

    private Baseline() {}

    /** A JVM that finds that release's classes ahead of this build's. */
    static MeasuringJvm jvm(Path release, List<String> options) throws IOException {
        List<String> classPath = new ArrayList<>();
        for (String module : MODULES) {
            classPath.add(jarOf(release, module).toString());
        }
        classPath.addAll(MeasuringJvm.THIS_BUILD.classPath());
        return new MeasuringJvm(
                classPath,
                Stream.concat(MeasuringJvm.THIS_BUILD.options().stream(), options.stream())
                        .toList());
    }

    private static Path jarOf(Path release, String module) throws IOException {
        Path built = release.resolve(module).resolve("target");
        Path folder = Files.isDirectory(built) ? built : release.resolve("lib");
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            List<Path> jars = files.filter(
                            file -> String.valueOf(file.getFileName()).matches(module + "-[\\d.]+(-SNAPSHOT)?\\.jar"))
                    .toList();
            if (jars.size() != 1) {
                throw new IllegalArgumentException("--baseline: " + release + " has " + jars.size() + " " + module
                        + " jars, not one. Give a built checkout or an unpacked distribution");
            }
            return jars.get(0);
        }
    }
}
