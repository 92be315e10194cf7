package dev.tontine.audit;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A day's latest core-session trades, which give the closing price once busts are allowed for (SHO-3, DAY-5).
 * Consecutive trades at one price are kept as one run, and only the latest runs are kept.
 */
final class ClosingTrades {
    private static final int MAX_RUNS = 1_024;

    private static final class Run {
        final long price;
        final long firstTrade;
        long lastTrade;
        int unbusted;

        Run(long price, long firstTrade) {
            this.price = price;
            this.firstTrade = firstTrade;
        }
    }

    private final Deque<Run> latestFirst = new ArrayDeque<>(1);
    private boolean droppedRuns;

    void add(long trade, long price) {
        if (latestFirst.isEmpty() || latestFirst.getFirst().price != price) {
            latestFirst.addFirst(new Run(price, trade));
        }
        latestFirst.getFirst().lastTrade = trade;
        latestFirst.getFirst().unbusted++;
        if (latestFirst.size() > MAX_RUNS) {
            latestFirst.removeLast();
            droppedRuns = true;
        }
    }

    void bust(long trade) {
        latestFirst.stream()
                .filter(run -> run.firstTrade <= trade && trade <= run.lastTrade)
                .findFirst()
                .ifPresent(run -> run.unbusted--);
        latestFirst.removeIf(run -> run.unbusted == 0);
    }

    /** Whether busts have reached back beyond what was kept. */
    boolean isUnknown() {
        return droppedRuns && latestFirst.isEmpty();
    }

    long closeOr(long otherwise) {
        return latestFirst.isEmpty() ? otherwise : latestFirst.getFirst().price;
    }
}
