package dev.tontine.server;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Polls for something that another process does. */
public final class Await {
    private static final long POLL_NS = TimeUnit.MILLISECONDS.toNanos(20);

    private Await() {}

    /** Waits for a condition, and returns whether it became true in time. */
    public static boolean until(BooleanSupplier condition, Duration timeout) {
        return value(() -> condition.getAsBoolean() ? Optional.of(true) : Optional.empty(), timeout)
                .isPresent();
    }

    /** Waits for a value, and returns empty on a timeout. */
    public static <T> Optional<T> value(Supplier<Optional<T>> source, Duration timeout) {
        long deadlineNs = System.nanoTime() + timeout.toNanos();
        Optional<T> value = source.get();
        while (value.isEmpty() && System.nanoTime() - deadlineNs < 0) {
            if (Thread.currentThread().isInterrupted()) {
                throw new ServerException("interrupted");
            }
            LockSupport.parkNanos(POLL_NS);
            value = source.get();
        }
        return value;
    }
}
