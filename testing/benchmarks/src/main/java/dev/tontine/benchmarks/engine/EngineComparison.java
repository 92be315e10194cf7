package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.engine.EngineMain.Request;
import dev.tontine.benchmarks.engine.EngineUnderTest.Kind;
import dev.tontine.benchmarks.report.Pair;
import dev.tontine.benchmarks.workload.Workload;
import java.util.function.DoubleSupplier;

/**
 * Two engines timed in turns, each in its own JVM. Both rates count only the peer's commands, so any extra commands
 * that ours is sent count against it.
 *
 * @param proof the request that both must answer alike, to show that they did the same work
 */
record EngineComparison(Entry ours, Entry peer, Request proof) {
    private static final int WARM_UP_PASSES = 3;
    private static final long WARM_UP_NS = 3_000_000_000L;

    record Entry(MeasuringJvm jvm, Kind kind, Workload workload) {}

    static EngineComparison plain(Workload plain) {
        return besideExchangeCore(Kind.TONTINE, plain, plain);
    }

    static EngineComparison asVenue(Workload overlaid, Workload plain) {
        return besideExchangeCore(Kind.TONTINE_WITH_FEED, overlaid, plain);
    }

    static EngineComparison besideRelease(MeasuringJvm release, Kind kind, Workload workload) {
        return new EngineComparison(
                new Entry(MeasuringJvm.THIS_BUILD, kind, workload),
                new Entry(release, kind, workload),
                Request.EVENT_DIGEST);
    }

    static EngineComparison besideItself(Workload one, Workload other) {
        return new EngineComparison(
                new Entry(MeasuringJvm.THIS_BUILD, Kind.TONTINE_WITH_FEED, one),
                new Entry(MeasuringJvm.THIS_BUILD, Kind.TONTINE_WITH_FEED, other),
                Request.TRADES);
    }

    /** Commands per second, ours first. */
    Pair run(String name, int rounds) {
        try (EngineProcess first = new EngineProcess(ours.jvm(), ours.kind());
                EngineProcess second = new EngineProcess(peer.jvm(), peer.kind())) {
            first.load(ours.workload());
            second.load(peer.workload());
            long warmAt = System.nanoTime() + WARM_UP_NS;
            for (int pass = 0; pass < WARM_UP_PASSES || System.nanoTime() - warmAt < 0; pass++) {
                first.ask(Request.PASS_NANOS);
                second.ask(Request.PASS_NANOS);
            }
            Pair rates = Pair.inTurns(0, rounds, rateOf(first), rateOf(second));
            // Checked last, so that the JIT compiler has not optimised the timed code for the check.
            String ourWork = first.ask(proof);
            String peerWork = second.ask(proof);
            if (!ourWork.equals(peerWork)) {
                throw new IllegalStateException(name + ": Tontine gave " + ourWork + ", but its peer gave " + peerWork);
            }
            return rates;
        }
    }

    private DoubleSupplier rateOf(EngineProcess engine) {
        return () -> peer.workload().timedCount() * 1e9 / Double.parseDouble(engine.ask(Request.PASS_NANOS));
    }

    private static EngineComparison besideExchangeCore(Kind kind, Workload ours, Workload plain) {
        return new EngineComparison(
                new Entry(MeasuringJvm.THIS_BUILD, kind, ours),
                new Entry(MeasuringJvm.THIS_BUILD, Kind.EXCHANGE_CORE, plain),
                Request.TRADES);
    }
}
