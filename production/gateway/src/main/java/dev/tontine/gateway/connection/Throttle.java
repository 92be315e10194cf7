package dev.tontine.gateway.connection;

/** Holds a connection to its rate, a tenth of a second at a time. */
final class Throttle {
    private static final long WINDOW_MS = 100;
    // A long message is as much work as several short ones.
    private static final int BYTES_A_MESSAGE = 512;

    private final int allowance;
    private long windowStartMs;
    private long spent;

    Throttle(int messagesPerSecond, long nowMs) {
        allowance = (int) (messagesPerSecond * WINDOW_MS / 1000);
        windowStartMs = nowMs;
    }

    boolean allows(long nowMs) {
        long windows = (nowMs - windowStartMs) / WINDOW_MS;
        if (windows > 0) {
            windowStartMs = nowMs;
            spent = Math.max(0, spent - windows * allowance);
        }
        return spent < allowance;
    }

    /** Counts some bytes, and says whether they used the allowance up. */
    boolean spend(int bytes) {
        spent += 1 + bytes / BYTES_A_MESSAGE;
        return spent >= allowance;
    }
}
