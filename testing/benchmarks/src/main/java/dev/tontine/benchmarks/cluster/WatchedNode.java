package dev.tontine.benchmarks.cluster;

import com.sun.management.ThreadMXBean;
import dev.tontine.node.Node;
import dev.tontine.server.PrivateFiles;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;

/** The real node, with a thread that writes how much its agents have allocated to a file, whenever that is missing. */
public final class WatchedNode extends TimerTask {
    static final String FILE = "allocated";

    private static final long INTERVAL_MS = 200;

    private static final List<String> WATCHED = List.of("duty-cycle", "clustered-service", "market-data");
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Path file;

    private WatchedNode(Path file) {
        this.file = file;
    }

    public static void main(String[] args) {
        new Timer(true).schedule(new WatchedNode(Path.of(args[0]).resolveSibling(FILE)), INTERVAL_MS, INTERVAL_MS);
        Node.main(args);
    }

    @Override
    public void run() {
        if (Files.exists(file)) {
            return;
        }
        Thread[] threads = new Thread[2 * Thread.activeCount()];
        long bytes = Arrays.stream(threads, 0, Thread.enumerate(threads))
                .filter(thread -> WATCHED.stream().anyMatch(thread.getName()::startsWith))
                .mapToLong(thread -> THREADS.getThreadAllocatedBytes(thread.getId()))
                .sum();
        PrivateFiles.write(file, Long.toString(bytes));
    }
}
