package dev.tontine.audit;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The latest of a day's trades in core, from which the close comes once busts are allowed for (SHO-3, DAY-5). Trades in
 * a row at one price are kept as one run, and only the latest runs are kept.
 */
final class ClosingTrades {
    private static final int MAX_RUNS = 1_024;

    private static final class Run {
        final long price;
        final long firstTrade;
        long lastTrade;
        int standing;

        Run(long price, long firstTrade) {
            this.price = price;
            this.firstTrade = firstTrade;
        }
    }

    private final Deque<Run> latestFirst = new ArrayDeque<>(1);
    private boolean forgotSome;

    void add(long trade, long price) {
        if (latestFirst.isEmpty() || latestFirst.getFirst().price != price) {
            latestFirst.addFirst(new Run(price, trade));
        }
        latestFirst.getFirst().lastTrade = trade;
        latestFirst.getFirst().standing++;
        if (latestFirst.size() > MAX_RUNS) {
            latestFirst.removeLast();
            forgotSome = true;
        }
    }

    void bust(long trade) {
        latestFirst.stream()
                .filter(run -> run.firstTrade <= trade && trade <= run.lastTrade)
                .findFirst()
                .ifPresent(run -> run.standing--);
        latestFirst.removeIf(run -> run.standing == 0);
    }

    /** Whether busts have reached back beyond what was kept. */
    boolean isUnknown() {
        return forgotSome && latestFirst.isEmpty();
    }

    long closeOr(long otherwise) {
        return latestFirst.isEmpty() ? otherwise : latestFirst.getFirst().price;
    }
}
