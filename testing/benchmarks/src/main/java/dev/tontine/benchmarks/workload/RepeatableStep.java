package dev.tontine.benchmarks.workload;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;

/**
 * A book, and a step that can be repeated on it because it leaves the book unchanged.
 *
 * @param step its set-up runs before its timed commands each time
 */
public record RepeatableStep(Workload book, Workload step) {
    public static final String STOCK = PlainFlow.symbol(0);

    private static final String FIRM = "OWN";
    private static final String OTHER_FIRM = PlainFlow.firm(0);
    private static final int MID = PlainFlow.MID_CENTS;
    private static final int OWN_ORDERS = 10;
    private static final int OFFERED_PRICES = 100;
    private static final int OFFERED_SHARES = 4_000_000;
    private static final int MORE_THAN_OFFERED = 5_000_000;

    /** A firm mass-cancels its ten orders, beside this many orders of other firms. */
    public static RepeatableStep massCancel(int othersOrders) {
        WorkloadBuilder builder = beside(othersOrders);
        Workload book = builder.take();
        enterOwnOrders(builder);
        builder.workload().endSetUp();
        builder.massCancel(FIRM);
        return new RepeatableStep(book, builder.take());
    }

    /** A firm asks for its ten orders. */
    public static RepeatableStep openOrders(int othersOrders) {
        WorkloadBuilder builder = beside(othersOrders);
        enterOwnOrders(builder);
        Workload book = builder.take();
        builder.openOrders(FIRM);
        return new RepeatableStep(book, builder.take());
    }

    /** The kill switch of a firm with ten orders is thrown. */
    public static RepeatableStep killSwitch(int othersOrders) {
        WorkloadBuilder builder = beside(othersOrders);
        Workload book = builder.take();
        builder.killSwitch(FIRM, false);
        enterOwnOrders(builder);
        builder.workload().endSetUp();
        builder.killSwitch(FIRM, true);
        return new RepeatableStep(book, builder.take());
    }

    /** A bid that the waiting blocks have no use for is entered and cancelled. */
    public static RepeatableStep bidBesideBlocks(int blocks) {
        return besideBlocks(blocks, Side.BUY, MID - 100);
    }

    /** An offer within the waiting blocks' limits, too small to meet their minimum, is entered and cancelled. */
    public static RepeatableStep offerBesideBlocks(int blocks) {
        return besideBlocks(blocks, Side.SELL, MID + 25);
    }

    /** A fill-or-kill for more than the 4,000,000 shares that this many orders offer at 100 prices. */
    public static RepeatableStep unfillable(int offers) {
        WorkloadBuilder builder = offering(offers);
        Workload book = builder.take();
        builder.limit(STOCK, FIRM, Side.BUY, MORE_THAN_OFFERED, MID + OFFERED_PRICES, TimeInForce.FOK);
        return new RepeatableStep(book, builder.take());
    }

    /** The offers of {@link #unfillable}, and one market-on-close order that would take them all. */
    public static Workload awaitingClose(int offers) {
        WorkloadBuilder builder = offering(offers);
        builder.order(STOCK, FIRM, Side.BUY, MORE_THAN_OFFERED, 0, OrderType.MARKET, TimeInForce.CLOSE);
        return builder.take();
    }

    /** 5,000 lit offers of 100 shares, and block buys that reach them all but need twice as many shares. */
    private static RepeatableStep besideBlocks(int blocks, Side side, int cents) {
        WorkloadBuilder builder = beside(0);
        for (int i = 0; i < 5_000; i++) {
            builder.limit(STOCK, OTHER_FIRM, Side.SELL, 100, MID + 1 + i % 50, TimeInForce.DAY);
        }
        for (int i = 0; i < blocks; i++) {
            builder.block(STOCK, PlainFlow.firm(1), Side.BUY, 1_000_000, MID + 100, 1_000_000);
        }
        Workload book = builder.take();
        for (int i = 0; i < OWN_ORDERS; i++) {
            builder.cancel(FIRM, builder.limit(STOCK, FIRM, side, 100, cents, TimeInForce.DAY));
        }
        return new RepeatableStep(book, builder.take());
    }

    private static WorkloadBuilder offering(int offers) {
        WorkloadBuilder builder = beside(0);
        for (int i = 0; i < offers; i++) {
            int cents = MID + 1 + i % OFFERED_PRICES;
            builder.limit(STOCK, OTHER_FIRM, Side.SELL, OFFERED_SHARES / offers, cents, TimeInForce.DAY);
        }
        return builder;
    }

    private static WorkloadBuilder beside(int othersOrders) {
        WorkloadBuilder builder = new WorkloadBuilder();
        new PlainFlow(builder, 1, othersOrders, 2_000);
        builder.firm(FIRM, false);
        return builder;
    }

    private static void enterOwnOrders(WorkloadBuilder builder) {
        for (int i = 1; i <= OWN_ORDERS; i++) {
            builder.limit(STOCK, FIRM, Side.BUY, 100, MID - i, TimeInForce.DAY);
        }
    }
}
