package dev.tontine.benchmarks.process;

import dev.tontine.benchmarks.report.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Detects when some processes have stopped working. A polling process uses the processor even while idle, and more with
 * more sessions, so each is compared with its own idle use.
 */
public final class Quiescence {
    private static final int QUIET_WINDOWS = 5;
    // Idle use itself varies with the machine.
    private static final double MAX_RATIO_TO_IDLE = 1.5;
    private static final double MAX_CORES_OVER_IDLE = 0.15;
    private static final long TIMEOUT_NS = 120_000_000_000L;

    private final Supplier<Window> windows;
    private final double[] idleCores;

    /** A short interval, and the share of a core that each process took in it. */
    @SuppressWarnings("ArrayRecordComponent") // Windows are never compared.
    record Window(long startNs, double... cores) {}

    Quiescence(Supplier<Window> windows) {
        this.windows = windows;
        idleCores = medians(Stream.generate(windows).limit(3 * QUIET_WINDOWS).toList());
    }

    /** Waits until the processes are idle for several windows, and returns the first's {@link System#nanoTime}. */
    public long await() {
        List<Window> quiet = new ArrayList<>();
        Window first = windows.get();
        for (Window window = first; window.startNs - first.startNs < TIMEOUT_NS; window = windows.get()) {
            if (isQuiet(window)) {
                quiet.add(window);
            } else {
                quiet.clear();
            }
            if (quiet.size() == QUIET_WINDOWS) {
                // An idle loop gets cheaper as it is compiled.
                double[] latest = medians(quiet);
                Arrays.setAll(idleCores, i -> Math.min(idleCores[i], latest[i]));
                return quiet.get(0).startNs;
            }
        }
        throw new IllegalStateException("the processes have not gone idle since their turn");
    }

    private boolean isQuiet(Window window) {
        return IntStream.range(0, idleCores.length)
                .allMatch(i -> window.cores[i] <= MAX_RATIO_TO_IDLE * idleCores[i] + MAX_CORES_OVER_IDLE);
    }

    private static double[] medians(List<Window> sample) {
        return IntStream.range(0, sample.get(0).cores.length)
                .mapToDouble(i -> Report.median(
                        sample.stream().mapToDouble(window -> window.cores[i]).toArray()))
                .toArray();
    }
}
