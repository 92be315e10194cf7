package dev.tontine.benchmarks.cluster;

import com.sun.management.ThreadMXBean;
import dev.tontine.gateway.Gateway;
import dev.tontine.server.Await;
import dev.tontine.server.PrivateFiles;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Timer;
import java.util.TimerTask;
import org.agrona.IoUtil;

/** The real gateway, with a thread that reports its heap use whenever a request file appears in its folder. */
public final class WatchedGateway extends TimerTask {
    private static final String REQUEST = "heap-request";
    private static final String ANSWER = "heap-answer";
    private static final long INTERVAL_MS = 200;
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Path dir;

    /**
     * A gateway's heap use, in bytes.
     *
     * @param allocated what its live threads have allocated so far, except the reporting thread
     * @param live what a full collection leaves
     */
    record Heap(long allocated, long live) {}

    private WatchedGateway(Path dir) {
        this.dir = dir;
    }

    public static void main(String[] args) {
        new Timer(true).schedule(new WatchedGateway(Path.of(args[0]).resolveSibling("")), INTERVAL_MS, INTERVAL_MS);
        Gateway.main(args);
    }

    /** Asks the gateway whose config is in a folder. */
    static Heap ask(Path dir) throws IOException {
        Path request = Files.createFile(dir.resolve(REQUEST));
        if (!Await.until(() -> !Files.exists(request), TIMEOUT)) {
            throw new IllegalStateException("the gateway in " + dir + " has ended, or is stuck");
        }
        String[] figures = Files.readString(dir.resolve(ANSWER)).split(" ", -1);
        return new Heap(Long.parseLong(figures[0]), Long.parseLong(figures[1]));
    }

    @Override
    public void run() {
        if (Files.exists(dir.resolve(REQUEST))) {
            long allocated = Arrays.stream(THREADS.getThreadAllocatedBytes(THREADS.getAllThreadIds()))
                            .sum()
                    - THREADS.getCurrentThreadAllocatedBytes();
            ManagementFactory.getMemoryMXBean().gc();
            long live = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
            PrivateFiles.write(dir.resolve(ANSWER), allocated + " " + live);
            IoUtil.deleteIfExists(dir.resolve(REQUEST).toFile());
        }
    }
}
