package dev.tontine.benchmarks.engine;

import dev.tontine.node.local.Launch;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A JVM of its own for one measurement, started with the same flags as every other, and spoken to by lines. */
final class MeasuringJvm implements AutoCloseable {
    /** Starts the line by which a child says that its input is at fault. */
    static final String REFUSED = "refused: ";

    private static final List<String> FLAGS = List.of(
            "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
            "-XX:+UseParallelGC",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages",
            "-Xlog:disable",
            "-Xms2g");

    private final Process process;
    private final BufferedReader answers;
    private final Writer requests;

    MeasuringJvm(Class<?> main, String maxHeap, String... args) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(FLAGS);
        command.addAll(Launch.COMPILER_FLAGS);
        command.addAll(List.of(
                "-Xmx" + maxHeap, "-cp", ManagementFactory.getRuntimeMXBean().getClassPath()));
        command.add(main.getName());
        command.addAll(List.of(args));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        answers = process.inputReader(StandardCharsets.UTF_8);
        requests = process.outputWriter(StandardCharsets.UTF_8);
    }

    String ask(String request) throws IOException {
        requests.write(request + "\n");
        requests.flush();
        return answer();
    }

    String answer() throws IOException {
        String answer = answers.readLine();
        if (answer == null) {
            throw new IOException("a measuring JVM stopped early");
        } else if (answer.startsWith(REFUSED)) {
            throw new IllegalArgumentException(answer.substring(REFUSED.length()));
        }
        return answer;
    }

    /** All that it prints, as it comes. */
    Stream<String> lines() {
        return answers.lines();
    }

    boolean succeeded() throws InterruptedException {
        return process.waitFor() == 0;
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
