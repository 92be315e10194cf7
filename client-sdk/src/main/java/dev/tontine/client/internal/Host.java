package dev.tontine.client.internal;

import java.util.Objects;
import java.util.function.LongSupplier;
import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.SystemNanoClock;
import org.jspecify.annotations.Nullable;

/** A process that runs many clients on one thread, and keeps their reports. Closing such a client never waits. */
public interface Host {
    /** A host made of its parts. The driver may be null for clients that are given a transport of their own. */
    static Host of(@Nullable ClientDriver driver, LongSupplier lastKept, NanoClock clock) {
        return new Host() {
            @Override
            public ClientDriver driver() {
                return Objects.requireNonNull(driver);
            }

            @Override
            public long lastKept() {
                return lastKept.getAsLong();
            }

            @Override
            public NanoClock clock() {
                return clock;
            }
        };
    }

    /** The media driver that the clients share. The host polls it. */
    ClientDriver driver();

    /** The last report that the host has stored safely. No later report is acknowledged, so the venue keeps those. */
    long lastKept();

    /** The clock that each poll reads. A host can cache {@link System#nanoTime} once for all its clients. */
    default NanoClock clock() {
        return SystemNanoClock.INSTANCE;
    }
}
