package dev.tontine.benchmarks.process;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The JVMs of one system under test, by role. They are observed from outside. */
public final class Processes {
    private static final long WINDOW_NS = 20_000_000;

    private final Map<String, ProcessHandle> byRole = new LinkedHashMap<>();

    public Processes add(String role, long pid) {
        byRole.put(
                role, ProcessHandle.of(pid).orElseThrow(() -> new IllegalStateException("the " + role + " has ended")));
        return this;
    }

    /** The processor time that each process has used so far. */
    public Map<String, Long> processorNs() {
        Map<String, Long> times = new LinkedHashMap<>();
        byRole.forEach((role, process) -> times.put(role, processorNs(process)));
        return times;
    }

    /** Runs a turn, and returns the largest share of a core that any JVM's compilers took, this JVM's included. */
    public double compilerShareOf(Runnable turn) {
        List<ProcessHandle> all = Stream.concat(byRole.values().stream(), Stream.of(ProcessHandle.current()))
                .toList();
        List<ThreadTimes> before = all.stream().map(ThreadTimes::of).toList();
        long startNs = System.nanoTime();
        turn.run();
        double elapsedNs = (double) (System.nanoTime() - startNs);
        return IntStream.range(0, all.size())
                .mapToDouble(i -> ThreadTimes.of(all.get(i)).compilerNsSince(before.get(i)) / elapsedNs)
                .max()
                .orElseThrow();
    }

    /** Measures the processes' idle use, so call it while they are idle. */
    public Quiescence quiescence() {
        return new Quiescence(this::watchWindow);
    }

    Map<String, ThreadTimes> threadTimes() {
        Map<String, ThreadTimes> times = new LinkedHashMap<>();
        byRole.forEach((role, process) -> times.put(role, ThreadTimes.of(process)));
        return times;
    }

    static long processorNs(ProcessHandle process) {
        return process.info()
                .totalCpuDuration()
                .map(Duration::toNanos)
                .orElseThrow(() -> new IllegalStateException("process " + process.pid() + " has ended"));
    }

    private Quiescence.Window watchWindow() {
        long startNs = System.nanoTime();
        List<ThreadTimes> before = byRole.values().stream().map(ThreadTimes::of).toList();
        LockSupport.parkNanos(WINDOW_NS);
        double elapsedNs = (double) (System.nanoTime() - startNs);
        List<ThreadTimes> after = byRole.values().stream().map(ThreadTimes::of).toList();
        double[] cores = IntStream.range(0, after.size())
                .mapToDouble(i -> (double) after.get(i).otherNsSince(before.get(i)) / elapsedNs)
                .toArray();
        return new Quiescence.Window(startNs, cores);
    }
}
