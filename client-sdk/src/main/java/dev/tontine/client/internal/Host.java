package dev.tontine.client.internal;

import java.util.Objects;
import java.util.function.LongSupplier;
import org.agrona.concurrent.NanoClock;
import org.jspecify.annotations.Nullable;

/** A process that runs many clients on one thread, and keeps their reports. Closing such a client never waits. */
public final class Host {
    private final @Nullable ClientDriver driver;
    private final LongSupplier lastKept;
    private final NanoClock clock;

    /** The driver may be null for clients that are given a transport of their own. */
    public Host(@Nullable ClientDriver driver, LongSupplier lastKept, NanoClock clock) {
        this.driver = driver;
        this.lastKept = lastKept;
        this.clock = clock;
    }

    /** The media driver that the clients share. The host polls it. */
    public ClientDriver driver() {
        return Objects.requireNonNull(driver);
    }

    /** The last report that the host has stored safely. No later report is acknowledged, so the venue keeps those. */
    public long lastKept() {
        return lastKept.getAsLong();
    }

    /** The clock that each poll reads. A host can cache {@link System#nanoTime} once for all its clients. */
    public NanoClock clock() {
        return clock;
    }
}
