package dev.tontine.benchmarks.workload;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.SplittableRandom;

/** Generated workloads for the rules that no peer has. */
public final class RuleWorkloads {
    private static final String STOCK = PlainFlow.symbol(0);
    private static final String FIRM = PlainFlow.firm(0);
    private static final String SERIES = "C100";
    private static final String MAKER = "LMM";
    private static final String AWAY = "AWAY";
    private static final int MID = PlainFlow.MID_CENTS;

    private RuleWorkloads() {}

    /** A restricted stock whose bid moves every third command, with 20 short orders following it. */
    public static Workload restrictedStock(int commands) {
        WorkloadBuilder builder = restricted(0);
        SplittableRandom random = new SplittableRandom(1);
        long[] ids = new long[20];
        for (int i = 0; builder.workload().timedCount() < commands; i = (i + 1) % ids.length) {
            builder.away(STOCK, AWAY, 100, MID - random.nextInt(1, 6), MID + 10);
            builder.cancel(FIRM, ids[i]);
            OrderType type = i % 2 == 0 ? OrderType.LIMIT : OrderType.PL;
            ids[i] = builder.order(STOCK, FIRM, Side.SHORT, 100, MID - 20, type, TimeInForce.DAY);
        }
        return builder.workload();
    }

    /** Nothing but changes of the NBBO in a restricted stock. One order in a hundred is short, and none moves. */
    public static Workload nbboChanges(int restingOrders, int commands) {
        WorkloadBuilder builder = restricted(restingOrders);
        for (int i = 0; i < commands; i++) {
            builder.away(STOCK, AWAY, 100, MID - 1 - i % 5, MID + 1 + i % 7);
        }
        return builder.workload();
    }

    /** Small orders against a level where the lead market maker quotes behind this many other orders. */
    public static Workload guarantee(int ordersAhead, int commands) {
        WorkloadBuilder builder = new WorkloadBuilder();
        builder.firm(FIRM, false);
        builder.firm(MAKER, true);
        builder.option(SERIES, MAKER);
        for (int i = 0; i < ordersAhead; i++) {
            builder.limit(SERIES, FIRM, Side.SELL, 5_000_000, 120, TimeInForce.DAY);
        }
        builder.quote(SERIES, MAKER, 5_000_000, 110, 120);
        builder.workload().endSetUp();
        for (int i = 0; i < commands; i++) {
            builder.limit(SERIES, FIRM, Side.BUY, 5, 120, TimeInForce.IOC);
        }
        return builder.workload();
    }

    /** Lit and block sells, and a block buy whose minimum they meet, over and over. */
    public static Workload blockOrders(int commands) {
        WorkloadBuilder builder = new WorkloadBuilder();
        new PlainFlow(builder, 1, 0, 1);
        builder.workload().endSetUp();
        while (builder.workload().timedCount() < commands) {
            builder.block(STOCK, FIRM, Side.BUY, 1_500, MID + 2, 1_500);
            builder.limit(STOCK, FIRM, Side.SELL, 300, MID, TimeInForce.DAY);
            builder.block(STOCK, FIRM, Side.SELL, 1_000, MID + 1, 500);
            builder.order(STOCK, FIRM, Side.SELL, 200, MID + 2, OrderType.PL, TimeInForce.DAY);
        }
        return builder.workload();
    }

    /**
     * The cancel-heavy flow, beside 10,000 orders priced away from the market, in its stock or in another. They are lit
     * orders in the control, so that the venue holds as many either way.
     */
    public static Workload litBeside(boolean blocks, boolean sameStock, int commands) {
        WorkloadBuilder builder = new WorkloadBuilder();
        PlainFlow flow = new PlainFlow(builder, 1, 4_000, 200);
        builder.equity("OTHER", MID);
        String symbol = sameStock ? STOCK : "OTHER";
        for (int i = 0; i < 10_000; i++) {
            Side side = i % 2 == 0 ? Side.BUY : Side.SELL;
            int cents = MID + (side == Side.BUY ? -1 : 1) * (500 + i % 1_000);
            if (blocks) {
                builder.block(symbol, FIRM, side, 10_000, cents, 0);
            } else {
                builder.limit(symbol, FIRM, side, 10_000, cents, TimeInForce.DAY);
            }
        }
        builder.workload().endSetUp();
        return flow.run(commands, 0, 5);
    }

    /** Closes the day, which empties the books, and opens the next. */
    public static Workload nextDay() {
        WorkloadBuilder builder = new WorkloadBuilder();
        builder.phase(Phase.CLOSED);
        builder.phase(Phase.CORE);
        return builder.workload();
    }

    private static WorkloadBuilder restricted(int restingOrders) {
        WorkloadBuilder builder = new WorkloadBuilder();
        builder.firm(FIRM, false);
        builder.equity(STOCK, 2 * MID);
        builder.tape(STOCK, MID);
        builder.away(STOCK, AWAY, 100, MID - 1, MID + 1);
        for (int i = 0; i < restingOrders; i++) {
            int ticks = 20 + i % 1_999;
            if (i % 100 == 0) {
                OrderType type = i % 200 == 0 ? OrderType.LIMIT : OrderType.PL;
                builder.order(STOCK, FIRM, Side.SHORT, 100, MID + ticks, type, TimeInForce.DAY);
            } else {
                boolean buy = i % 2 == 0;
                builder.limit(
                        STOCK, FIRM, buy ? Side.BUY : Side.SELL, 100, MID + (buy ? -ticks : ticks), TimeInForce.DAY);
            }
        }
        builder.workload().endSetUp();
        return builder;
    }
}
