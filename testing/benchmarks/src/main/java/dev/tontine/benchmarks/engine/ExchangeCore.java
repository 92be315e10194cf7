package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.workload.Workload;
import exchange.core2.core.common.MatcherTradeEvent;

/** exchange-core 0.5.3's {@code OrderBookDirectImpl}, given the same commands as calls. */
final class ExchangeCore implements EngineUnderTest {
    private final PeerTranslator translation;
    private final int timedFrom;
    private long lastEventCount = -1;

    ExchangeCore(Workload workload) {
        translation = new PeerTranslator(workload);
        workload.forEachSetUp(translation::translate);
        timedFrom = translation.calls().count();
        workload.forEachTimed(translation::translate);
    }

    @Override
    public TradeDigest trades() {
        return translation.trades();
    }

    @Override
    public long timePass() {
        PeerCalls calls = translation.calls();
        PeerBooks books = new PeerBooks();
        books.book(translation.bookCount());
        run(books, calls, 0, timedFrom);
        System.gc();
        long start = System.nanoTime();
        long events = run(books, calls, timedFrom, calls.count());
        long elapsed = System.nanoTime() - start;
        if (lastEventCount >= 0 && events != lastEventCount) {
            throw new IllegalStateException("A pass gave other events than the pass before");
        }
        lastEventCount = events;
        return elapsed;
    }

    @Override
    public long eventDigest() {
        return lastEventCount;
    }

    private static long run(PeerBooks books, PeerCalls calls, int from, int to) {
        long callsWithEvents = 0;
        for (int i = from; i < to; i++) {
            MatcherTradeEvent first = books.call(calls, i);
            callsWithEvents += first == null ? 0 : 1;
        }
        return callsWithEvents;
    }
}
