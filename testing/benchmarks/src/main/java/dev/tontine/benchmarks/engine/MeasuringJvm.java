package dev.tontine.benchmarks.engine;

import dev.tontine.server.JavaProcess;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * How the JVM for one measurement is started. Each has its own, so that none runs code compiled for another.
 *
 * @param options JVM options beyond those that all have
 */
record MeasuringJvm(List<String> classPath, List<String> options) {
    /** The code that this process runs. */
    static final MeasuringJvm THIS_BUILD = new MeasuringJvm(
            List.of(System.getProperty("java.class.path").split(File.pathSeparator)),
            List.of("-XX:+UseParallelGC", "-Xms2g"));

    /** The same with the collector that a node has. */
    static final MeasuringJvm AS_A_NODE = new MeasuringJvm(THIS_BUILD.classPath, JavaProcess.flagsOf("node"));

    private static final List<String> DEFAULT_OPTIONS = List.of(
            "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages",
            "-XX:+DisplayVMOutputToStderr",
            // Or the serial collector would leave dead objects among those that are measured.
            "-XX:MarkSweepAlwaysCompactCount=1",
            "-Xlog:disable");

    Process start(Class<?> main, String maxHeap, String... args) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(DEFAULT_OPTIONS);
        command.add("-Xmx" + maxHeap);
        command.addAll(options);
        command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), main.getName()));
        command.addAll(List.of(args));
        try {
            return new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot start a measuring JVM", e);
        }
    }
}
