package dev.tontine.client.internal;

/** A process that runs many clients on one thread, and keeps their reports. Closing such a client never waits. */
public interface Host {
    /** The media driver that they share. The host polls it. */
    ClientDriver driver();

    /** The last report that is safely kept. No later one is acknowledged, so the venue holds those. */
    long lastKept();
}
