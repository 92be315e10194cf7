package dev.tontine.benchmarks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The processor time of each of a JVM's threads at one moment, in nanoseconds by thread id. */
record ThreadTimes(Map<String, Long> compilers, Map<String, Long> others, Map<String, String> names) {
    private static final Path PROC = Path.of("/proc");
    private static final boolean BY_THREAD = Files.exists(PROC.resolve("self/schedstat"));

    /** Where the system has no per-thread times, the whole process counts as one thread that is not a compiler. */
    static ThreadTimes of(ProcessHandle process) {
        return BY_THREAD
                ? read(PROC.resolve(process.pid() + "/task"))
                : new ThreadTimes(Map.of(), Map.of("all", Processes.processorNs(process)), Map.of());
    }

    static ThreadTimes read(Path tasks) {
        ThreadTimes times = new ThreadTimes(new HashMap<>(), new HashMap<>(), new HashMap<>());
        try (Stream<Path> threads = Files.list(tasks)) {
            threads.forEach(times::add);
        } catch (IOException e) {
            throw new IllegalStateException("a process that was being measured has ended: there is no " + tasks, e);
        }
        return times;
    }

    /** Infinite if no compiler can be seen, since nothing then shows that they are quiet. */
    double compilerNsSince(ThreadTimes earlier) {
        return compilers.isEmpty() ? Double.POSITIVE_INFINITY : (double) growth(compilers, earlier.compilers);
    }

    long otherNsSince(ThreadTimes earlier) {
        return growth(others, earlier.others);
    }

    /** Linux keeps the first 15 characters of a thread's name. */
    Map<String, Long> nsByNameSince(ThreadTimes earlier) {
        Map<String, Long> times = new HashMap<>(Map.of("compilers", growth(compilers, earlier.compilers)));
        others.forEach((id, ns) ->
                times.merge(names.getOrDefault(id, id), ns - earlier.others.getOrDefault(id, 0L), Long::sum));
        return times;
    }

    private void add(Path thread) {
        String id = String.valueOf(thread.getFileName());
        try {
            String name = Files.readString(thread.resolve("comm")).strip();
            names.put(id, name.replaceAll("[^\\w-]", "-"));
            boolean compiles = name.startsWith(" CompilerThre", "C1".length());
            String figures = Files.readString(thread.resolve("schedstat"));
            (compiles ? compilers : others).put(id, Long.parseLong(figures, 0, figures.indexOf(' '), 10));
        } catch (IOException ended) {
            // A thread may end while its process is being read.
        }
    }

    /** Summed thread by thread, so that a thread that has ended subtracts nothing from the rest. */
    private static long growth(Map<String, Long> now, Map<String, Long> earlier) {
        return now.entrySet().stream()
                .mapToLong(thread -> thread.getValue() - earlier.getOrDefault(thread.getKey(), 0L))
                .sum();
    }
}
