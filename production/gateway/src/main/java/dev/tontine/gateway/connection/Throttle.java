package dev.tontine.gateway.connection;

/** Limits a connection's message rate, in windows of 100 ms. */
final class Throttle {
    private static final long WINDOW_MS = 100;
    // A long message is as much work as several short ones.
    private static final int BYTES_PER_MESSAGE = 512;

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

    /** Charges a message of this length to the allowance, and returns whether the allowance is now used up. */
    boolean spend(int bytes) {
        spent += 1 + bytes / BYTES_PER_MESSAGE;
        return spent >= allowance;
    }
}
