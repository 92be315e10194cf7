package dev.tontine.benchmarks.workload;

import java.util.Locale;

/** The generated workloads that exchange-core can run too. */
public enum PlainWorkload {
    CANCEL_HEAVY(1, 4_000, 200, 0, 5),
    REPLACE_HEAVY(1, 4_000, 200, 85, 1),
    SWEEP_HEAVY(1, 4_000, 200, 0, 0),
    MILLION_ORDERS(1, 1_000_000, 2_000, 20, 5),
    MANY_SYMBOLS(5_000, 100_000, 20, 20, 5);

    private final int symbols;
    private final int restingOrders;
    private final int depthTicks;
    private final int replacePercent;
    private final int takePercent;

    PlainWorkload(int symbols, int restingOrders, int depthTicks, int replacePercent, int takePercent) {
        this.symbols = symbols;
        this.restingOrders = restingOrders;
        this.depthTicks = depthTicks;
        this.replacePercent = replacePercent;
        this.takePercent = takePercent;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Workload generate(int commands) {
        WorkloadBuilder builder = new WorkloadBuilder();
        PlainFlow flow = new PlainFlow(builder, symbols, restingOrders, depthTicks);
        builder.workload().endSetUp();
        return this == SWEEP_HEAVY ? flow.sweep(commands) : flow.run(commands, replacePercent, takePercent);
    }
}
