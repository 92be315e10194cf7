package dev.tontine.benchmarks.workload;

import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Commands that do nothing but fill books. */
public final class LargeBooks {
    private static final String MAKER = "LMM";
    private static final int SCATTERED_STOCKS = 4_000;
    private static final int SCATTERED_GAP_CENTS = 64;
    private static final int SPREAD_CENTS = 50;

    private LargeBooks() {}

    /** Limit orders at 4,000 prices in one stock. */
    public static Workload dense(int orders) {
        WorkloadBuilder builder = new WorkloadBuilder();
        new PlainFlow(builder, 1, orders, 2_000);
        return builder.workload();
    }

    /** Orders 64 cents apart in 4,000 stocks. They come in batches of one per stock, so the commands take little memory. */
    public static void scattered(int orders, Consumer<Workload> action) {
        WorkloadBuilder builder = new WorkloadBuilder();
        new PlainFlow(builder, SCATTERED_STOCKS, 0, 1);
        for (int layer = 0; layer < orders / SCATTERED_STOCKS; layer++) {
            int cents = PlainFlow.MID_CENTS + layer * SCATTERED_GAP_CENTS;
            for (int stock = 0; stock < SCATTERED_STOCKS; stock++) {
                builder.limit(PlainFlow.symbol(stock), PlainFlow.firm(0), Side.SELL, 100, cents, TimeInForce.DAY);
            }
            action.accept(builder.take());
        }
    }

    /** The firms and stocks for {@link #ofVenue}. */
    public static Workload venue(int stocks) {
        WorkloadBuilder builder = new WorkloadBuilder();
        for (int i = 0; i < VenueFlow.FIRMS; i++) {
            builder.firm(VenueFlow.firm(i), false);
            builder.wideRiskLimits(VenueFlow.firm(i));
        }
        for (int i = 0; i < stocks; i++) {
            builder.equity(PlainFlow.symbol(i), PlainFlow.MID_CENTS);
        }
        return builder.workload();
    }

    /** Twenty firms' day orders at random prices. If they cross, about half of them would trade in an auction. */
    public static Workload ofVenue(int orders, int stocks, boolean crossing) {
        WorkloadBuilder builder = WorkloadBuilder.withScrambledIds(1);
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < orders; i++) {
            boolean buy = random.nextBoolean();
            int behindMid = random.nextInt(1, 2 * SPREAD_CENTS) - (crossing ? SPREAD_CENTS : 0);
            builder.limit(
                    PlainFlow.symbol(random.nextInt(stocks)),
                    VenueFlow.firm(random.nextInt(VenueFlow.FIRMS)),
                    buy ? Side.BUY : random.nextBoolean() ? Side.SELL : Side.SHORT,
                    100 * random.nextInt(1, 11),
                    PlainFlow.MID_CENTS + (buy ? -behindMid : behindMid),
                    TimeInForce.DAY);
        }
        return builder.workload();
    }

    /** Option series, each with a two-sided quote. */
    public static Workload quotedSeries(int series) {
        WorkloadBuilder builder = new WorkloadBuilder();
        builder.firm(MAKER, true);
        for (int i = 0; i < series; i++) {
            builder.option("C" + i, MAKER);
            builder.quote("C" + i, MAKER, 10, 110, 120);
        }
        return builder.workload();
    }
}
