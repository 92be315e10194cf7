package dev.tontine.client.internal;

import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.SystemNanoClock;

/** A process that runs many clients on one thread, and keeps their reports. Closing such a client never waits. */
public interface Host {
    /** The media driver that they share. The host polls it. */
    ClientDriver driver();

    /** The last report that is safely kept. No later one is acknowledged, so the venue holds those. */
    long lastKept();

    /** {@link System#nanoTime}, which each poll reads. A host that reads it once a turn saves that for each client. */
    default NanoClock clock() {
        return SystemNanoClock.INSTANCE;
    }
}
