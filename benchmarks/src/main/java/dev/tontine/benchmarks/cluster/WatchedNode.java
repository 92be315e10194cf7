package dev.tontine.benchmarks.cluster;

import com.sun.management.ThreadMXBean;
import dev.tontine.node.Node;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Timer;
import java.util.TimerTask;

/** The real node, with a thread that notes in a file how much the service's thread has allocated. */
public final class WatchedNode {
    static final String FILE = "service-allocated";
    static final long INTERVAL_MS = 200;

    private WatchedNode() {}

    public static void main(String[] args) {
        Path file = Path.of(args[0]).resolveSibling(FILE);
        TimerTask task = new TimerTask() {
            @Override
            public void run() {
                Thread.getAllStackTraces().keySet().stream()
                        .filter(thread -> thread.getName().startsWith("clustered-service"))
                        .forEach(thread -> watch(thread, file, this));
            }
        };
        new Timer(true).schedule(task, INTERVAL_MS, INTERVAL_MS);
        Node.main(args);
    }

    private static void watch(Thread service, Path file, TimerTask search) {
        search.cancel();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Path draft = file.resolveSibling(FILE + ".new");
        try {
            while (service.isAlive()) {
                Files.writeString(draft, Long.toString(threads.getThreadAllocatedBytes(service.getId())));
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
                service.join(INTERVAL_MS);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("cannot write " + file, e);
        }
    }
}
