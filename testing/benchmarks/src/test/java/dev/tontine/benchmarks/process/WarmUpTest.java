package dev.tontine.benchmarks.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.benchmarks.report.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmUpTest {
    private final StringWriter out = new StringWriter();
    private final WarmUp warmUp = new WarmUp(new Report(new PrintWriter(out), false), 5);

    @TempDir
    Path dir;

    @Test
    void shouldGoOnUntilASideHasBeenQuietInBothPasses() {
        PrimitiveIterator.OfDouble shares =
                DoubleStream.of(0.6, 0.1, 0.01, 0.2, 0, 7).iterator();
        warmUp.add("ours", shares::nextDouble).run();

        assertThat(shares.nextDouble()).isEqualTo(7);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void shouldStopAtTheCapAndSaySoOnce() {
        PrimitiveIterator.OfDouble shares =
                DoubleStream.of(0.9, 0.8, 0.7, 0.6, 0.5, 7).iterator();
        warmUp.add("ours", shares::nextDouble).run();

        assertThat(shares.nextDouble()).isEqualTo(7);
        assertThat(out.toString()).hasLineCount(1).contains("ours hit its cap of 5 turns", "50%");
    }

    @Test
    void shouldTellCompilersFromOtherThreadsAndLoseNothingToOneThatEnds() throws IOException {
        thread("before/1", "C2 CompilerThre", 100);
        thread("before/2", "C2 CompilerThre", 900);
        thread("before/3", "java", 1000);
        thread("after/1", "C2 CompilerThre", 130);
        thread("after/3", "java", 1500);
        thread("after/4", "C1 CompilerThre", 7);
        ThreadTimes before = ThreadTimes.read(dir.resolve("before"));
        ThreadTimes after = ThreadTimes.read(dir.resolve("after"));

        assertThat(after.compilerNsSince(before)).isEqualTo(37);
        assertThat(after.otherNsSince(before)).isEqualTo(500);
    }

    @Test
    void shouldNotTakeCompilersThatCannotBeSeenForQuiet() throws IOException {
        thread("1", "java", 1000);
        ThreadTimes times = ThreadTimes.read(dir);
        warmUp.add("ours", () -> times.compilerNsSince(times)).run();

        assertThat(out.toString()).contains("does not show compiler threads");
    }

    private void thread(String path, String name, long processorNs) throws IOException {
        Path thread = Files.createDirectories(dir.resolve(path));
        Files.writeString(thread.resolve("comm"), name + "\n");
        Files.writeString(thread.resolve("schedstat"), processorNs + " 55 3\n");
    }
}
