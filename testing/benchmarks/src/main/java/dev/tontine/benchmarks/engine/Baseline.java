package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.process.Release;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Another release's engine. */
final class Baseline {
    private static final List<String> MODULES = List.of("engine", "schema");

    private Baseline() {}

    /** A JVM that finds that release's classes ahead of this build's. */
    static MeasuringJvm jvm(Release release, List<String> options) throws IOException {
        List<String> classPath = new ArrayList<>();
        for (String module : MODULES) {
            classPath.add(release.jarOf(module).toString());
        }
        classPath.addAll(MeasuringJvm.THIS_BUILD.classPath());
        return new MeasuringJvm(
                classPath,
                Stream.concat(MeasuringJvm.THIS_BUILD.options().stream(), options.stream())
                        .toList());
    }
}
