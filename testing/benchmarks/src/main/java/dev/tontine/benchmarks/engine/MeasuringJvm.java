package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.process.ChildJvm;
import dev.tontine.benchmarks.process.Release;
import dev.tontine.server.JavaProcess;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import java.util.stream.Stream;

/**
 * How the JVM for one measurement is started. Each measurement has its own, so none runs code compiled for another.
 *
 * @param options JVM options beyond those that all measuring JVMs have
 */
record MeasuringJvm(List<String> options) {
    /** The code that this process runs. */
    static final MeasuringJvm THIS_BUILD = new MeasuringJvm(List.of("-XX:+UseParallelGC", "-Xms2g"));

    /** This build with a node's collector. */
    static final MeasuringJvm AS_A_NODE = new MeasuringJvm(JavaProcess.flagsOf("node"));

    private static final List<String> DEFAULT_OPTIONS = List.of(
            // One figure fills the heap, and reports how many orders it held.
            "-XX:-ExitOnOutOfMemoryError",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages",
            "-XX:+DisplayVMOutputToStderr",
            // Without this flag, the serial collector would leave dead objects among those that are measured.
            "-XX:MarkSweepAlwaysCompactCount=1",
            "-Xlog:disable");

    /** A JVM that finds another release's engine and schema ahead of this build's. */
    static MeasuringJvm ofRelease(Release release, List<String> extraOptions) throws IOException {
        String classPath = String.join(
                File.pathSeparator,
                release.jarOf("engine").toString(),
                release.jarOf("schema").toString(),
                System.getProperty("java.class.path"));
        return new MeasuringJvm(concat(THIS_BUILD.options, extraOptions, List.of("-cp", classPath)));
    }

    Process start(Class<?> main, String maxHeap, String... args) {
        return ChildJvm.start(Redirect.PIPE, concat(DEFAULT_OPTIONS, List.of("-Xmx" + maxHeap), options), main, args);
    }

    private static List<String> concat(List<String> first, List<String> second, List<String> third) {
        return Stream.of(first, second, third).flatMap(List::stream).toList();
    }
}
