package dev.tontine.drills.load;

/** Measures an outage as one client sees it: the longest time with a command outstanding and no answer. */
public final class OutageTimer {
    private long unanswered;
    private long sinceNs;
    private long longestNs;

    public void onSent(long nowNs) {
        if (unanswered++ == 0) {
            sinceNs = nowNs;
        }
    }

    public void onAnswered(long nowNs) {
        unanswered--;
        longestNs = Math.max(longestNs, nowNs - sinceNs);
        sinceNs = nowNs;
    }

    public long unanswered() {
        return unanswered;
    }

    /** The longest wait that has ended since the last call. */
    public long takeLongestNs() {
        long longest = longestNs;
        longestNs = 0;
        return longest;
    }
}
