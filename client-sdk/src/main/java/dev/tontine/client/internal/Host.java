package dev.tontine.client.internal;

import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.SystemNanoClock;

/** A process that runs many clients on one thread, and keeps their reports. Closing such a client never waits. */
public interface Host {
    /** The media driver that the clients share. The host polls it. */
    ClientDriver driver();

    /** The last report that the host has stored safely. Later ones are not acknowledged, so the venue keeps them. */
    long lastKept();

    /** The clock that each poll reads. A host can cache it for a duty cycle, to save a read for each client. */
    default NanoClock clock() {
        return SystemNanoClock.INSTANCE;
    }
}
