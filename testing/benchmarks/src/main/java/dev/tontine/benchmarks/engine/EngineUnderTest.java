package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.workload.Workload;

/** An engine loaded with a workload. */
interface EngineUnderTest {
    /** Which engine runs, and how. */
    enum Kind {
        TONTINE,
        TONTINE_WITH_FEED,
        EXCHANGE_CORE;

        EngineUnderTest load(Workload workload) {
            return this == EXCHANGE_CORE
                    ? new ExchangeCore(workload)
                    : new Tontine(workload, this == TONTINE_WITH_FEED);
        }
    }

    /** Runs the workload once, untimed, and sums up its trades. */
    TradeDigest trades();

    /** Runs the workload on a new engine, and gives the nanoseconds that its timed commands took. */
    long timePass();

    /** Sums up the events of the last pass. Only engines of one make can be compared by it. */
    long eventDigest();
}
