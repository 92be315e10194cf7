package dev.tontine.benchmarks.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tontine.benchmarks.process.ChildJvm;
import dev.tontine.cli.Tontine;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code tontine venue status} and {@code tontine console}, each in a process of its own, as an operator runs them. */
final class DeskTools implements AutoCloseable {
    // The flags that the launchers use.
    private static final List<String> FLAGS = List.of("-XX:+UseParallelGC");
    private static final List<String> SHORT_LIVED_FLAGS = List.of("-XX:+UseParallelGC", "-XX:TieredStopAtLevel=1");

    private final Path cluster;
    private @Nullable Process console;
    private URI frames = URI.create("");
    private String wholeMarket = "";

    DeskTools(Path cluster) {
        this.cluster = cluster;
    }

    double statusMs() {
        long startNs = System.nanoTime();
        if (start(Redirect.DISCARD, SHORT_LIVED_FLAGS, "venue", "status")
                        .onExit()
                        .join()
                        .exitValue()
                != 0) {
            throw new IllegalStateException("'tontine venue status' has failed");
        }
        return (double) (System.nanoTime() - startNs) / 1e6;
    }

    /** Starts the console, waits until it has all the instruments, and keeps reading from it as an open page does. */
    void startConsole(int instruments) throws IOException {
        console = start(Redirect.PIPE, FLAGS, "console");
        String announcement = console.inputReader().readLine();
        if (announcement == null) {
            throw new IllegalStateException("the console has not started");
        }
        URI page = URI.create(announcement.substring(announcement.indexOf("http")));
        frames = page.resolve("events?" + page.getQuery());
        wholeMarket = "\"matches\":" + instruments;
        BufferedReader openPage = openWholeFrames();
        new Thread(() -> discard(openPage)).start();
    }

    double firstFrameMs() {
        long startNs = System.nanoTime();
        try {
            openWholeFrames().close();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the console", e);
        }
        return (double) (System.nanoTime() - startNs) / 1e6;
    }

    void stopConsole() {
        if (console != null) {
            console.toHandle().destroy();
            console.onExit().join();
        }
    }

    @Override
    public void close() {
        stopConsole();
    }

    /** Reads up to the first frame that has a leader's answer and every instrument. */
    private BufferedReader openWholeFrames() throws IOException {
        BufferedReader reader =
                new BufferedReader(new InputStreamReader(frames.toURL().openStream(), UTF_8));
        if (reader.lines()
                .limit(200)
                .noneMatch(frame -> frame.contains("\"answering\":true") && frame.contains(wholeMarket))) {
            throw new IllegalStateException("the console does not show the whole venue");
        }
        return reader;
    }

    private Process start(Redirect output, List<String> jvmFlags, String... command) {
        String[] arguments = Stream.concat(Stream.of(command), Stream.of("--cluster", cluster.toString()))
                .toArray(String[]::new);
        return ChildJvm.start(output, jvmFlags, Tontine.class, arguments);
    }

    private static void discard(BufferedReader page) {
        try (page) {
            page.transferTo(Writer.nullWriter());
        } catch (IOException ended) {
            // The console has been stopped.
        }
    }
}
