package dev.tontine.cli.market;

import dev.tontine.input.InputException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Ends a long-running command after {@code --seconds}, or at Ctrl-C or SIGTERM, and gives it time to clean up. */
public final class TimeLimit {
    private static final long CLEAN_UP_SECONDS = 10;
    private static final double NANOS_PER_SECOND = 1e9;

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long. The default is at Ctrl-C.")
    private @Nullable Double seconds;

    private volatile boolean signalled;
    private long startNs;
    private boolean started;

    /** Runs a task, which polls the supplier to learn whether to keep running. The time counts from its first poll. */
    public void run(Consumer<BooleanSupplier> task) {
        if (seconds != null && !(seconds > 0)) {
            throw new InputException("--seconds must be above 0");
        }
        CountDownLatch finished = new CountDownLatch(1);
        Thread hook = new Thread(() -> awaitCleanUp(finished));
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            task.accept(this::hasTimeLeft);
        } finally {
            finished.countDown();
        }
    }

    private boolean hasTimeLeft() {
        if (!started) {
            started = true;
            startNs = System.nanoTime();
        }
        return !signalled && (seconds == null || System.nanoTime() - startNs < seconds * NANOS_PER_SECOND);
    }

    private void awaitCleanUp(CountDownLatch finished) {
        signalled = true;
        try {
            finished.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
