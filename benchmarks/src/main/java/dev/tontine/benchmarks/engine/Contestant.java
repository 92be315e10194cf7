package dev.tontine.benchmarks.engine;

/** An engine loaded with a workload. */
interface Contestant {
    /** Runs the workload once, untimed, and sums up its trades. */
    TradeDigest trades();

    /** Runs the workload on a new engine, and gives the nanoseconds that its timed commands took. */
    long timePass();
}
