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
                    : new TontineEngine(workload, this == TONTINE_WITH_FEED);
        }
    }

    /** Runs the workload once, untimed, and returns a digest of its trades. */
    TradeDigest trades();

    /** Runs the workload on a new engine, and returns the nanoseconds that its timed commands took. */
    long timePass();

    /** A digest of the last pass's events. It is comparable only between releases of the same engine. */
    long eventDigest();
}
