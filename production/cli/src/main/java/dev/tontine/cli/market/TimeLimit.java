package dev.tontine.cli.market;

import dev.tontine.input.InputException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Ends a command that would run for ever, after {@code --seconds} or at Ctrl-C, and lets it tidy up either way. */
public final class TimeLimit {
    private static final long TIDY_SECONDS = 10;
    private static final double NANOS_PER_SECOND = 1e9;

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long. The default is at Ctrl-C.")
    private @Nullable Double seconds;

    private volatile boolean signalled;
    private long startNs;
    private boolean started;

    /** Runs a task, giving it the test of whether to go on. The time counts from when it first asks. */
    public void run(Consumer<BooleanSupplier> task) {
        if (seconds != null && !(seconds > 0)) {
            throw new InputException("--seconds must be above 0");
        }
        CountDownLatch finished = new CountDownLatch(1);
        Thread hook = new Thread(() -> awaitTidyEnd(finished));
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

    private void awaitTidyEnd(CountDownLatch finished) {
        signalled = true;
        try {
            finished.await(TIDY_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
