package dev.tontine.benchmarks.workload;

import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.SplittableRandom;

/** One firm's plain orders, cancels and trades in one stock, with ids that count up. */
public final class OneFirmFlow {
    private static final String SYMBOL = "PLAIN";
    private static final String FIRM = "A";
    private static final int ORDERS_PER_ROUND = 10_000;
    private static final int RESTING = 1_000;

    private OneFirmFlow() {}

    /** The commands that an operator sends first. */
    public static Workload setUp() {
        WorkloadBuilder builder = new WorkloadBuilder();
        builder.equity(SYMBOL, PlainFlow.MID_CENTS);
        return builder.workload();
    }

    /** Commands that can be sent over and over. */
    public static Workload round() {
        WorkloadBuilder builder = new WorkloadBuilder();
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < ORDERS_PER_ROUND; i++) {
            boolean buy = random.nextBoolean();
            boolean takes = i % 20 == 0;
            int ticks = takes ? -50 : random.nextInt(1, 50);
            int cents = PlainFlow.MID_CENTS + (buy ? -ticks : ticks);
            TimeInForce tif = takes ? TimeInForce.IOC : TimeInForce.DAY;
            long id = builder.limit(SYMBOL, FIRM, buy ? Side.BUY : Side.SELL, 100, cents, tif);
            if (!takes) {
                builder.cancel(FIRM, Math.floorMod(id - 1 - RESTING, ORDERS_PER_ROUND) + 1L);
            }
        }
        return builder.workload();
    }
}
