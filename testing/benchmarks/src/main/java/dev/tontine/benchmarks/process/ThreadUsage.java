package dev.tontine.benchmarks.process;

import static java.util.Objects.requireNonNull;

import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** The processor time that each of a system's threads takes over some turns, and the calling thread as its clients. */
public final class ThreadUsage {
    private static final double LEAST_SHARE_SHOWN = 0.005;

    private final Map<String, Long> usedNs = new TreeMap<>();
    private final Processes processes;
    private long commands;

    public ThreadUsage(Processes processes) {
        this.processes = processes;
    }

    /** Runs a turn that returns its number of commands, and returns the commands a second. */
    public double rateOf(LongSupplier turn) {
        Map<String, ThreadTimes> before = processes.threadTimes();
        long clientsNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        long startNs = System.nanoTime();
        long count = turn.getAsLong();
        long elapsedNs = System.nanoTime() - startNs;
        usedNs.merge("clients", ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - clientsNs, Long::sum);
        processes
                .threadTimes()
                .forEach((role, after) -> after.nsByNameSince(requireNonNull(before.get(role)))
                        .forEach((thread, ns) -> usedNs.merge(role + "/" + thread, ns, Long::sum)));
        commands += count;
        return (double) count * 1e9 / (double) elapsedNs;
    }

    /** Nanoseconds a command, by process and thread. Threads that took next to nothing are summed as {@code others}. */
    public Map<String, Double> nsPerCommand() {
        double least = LEAST_SHARE_SHOWN
                * (double) usedNs.values().stream().mapToLong(ns -> ns).sum();
        Map<String, Double> each = new LinkedHashMap<>();
        usedNs.forEach((thread, ns) ->
                each.merge(ns < least ? "others" : thread, (double) ns / (double) commands, Double::sum));
        return each;
    }
}
