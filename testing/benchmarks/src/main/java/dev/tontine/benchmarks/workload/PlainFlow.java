package dev.tontine.benchmarks.workload;

import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Seeded limit orders from eight firms around a price of $100. The book has a fixed number of slots, so it keeps its
 * size. Each slot's order is now and then replaced, or cancelled for a new one. Some cancels come too late, as in life.
 */
public final class PlainFlow {
    public static final int MID_CENTS = 10_000;

    private static final int FIRMS = 8;

    private final SplittableRandom random = new SplittableRandom(1);
    private final WorkloadBuilder builder;
    private final List<String> symbols;
    private final List<String> firms;
    private final int depthTicks;
    private final long[] ids;
    private final int[] cents;
    private final int[] qtys;

    /** Lists the symbols and fills the book. */
    public PlainFlow(WorkloadBuilder builder, int symbolCount, int restingOrders, int depthTicks) {
        this.builder = builder;
        this.depthTicks = depthTicks;
        symbols = IntStream.range(0, symbolCount).mapToObj(PlainFlow::symbol).toList();
        firms = IntStream.range(0, FIRMS).mapToObj(PlainFlow::firm).toList();
        ids = new long[restingOrders];
        cents = new int[restingOrders];
        qtys = new int[restingOrders];
        firms.forEach(firm -> builder.firm(firm, false));
        symbols.forEach(symbol -> builder.equity(symbol, MID_CENTS));
        for (int slot = 0; slot < restingOrders; slot++) {
            fill(slot);
        }
    }

    public static String symbol(int index) {
        return "S" + index;
    }

    public static String firm(int index) {
        return "F" + index;
    }

    /**
     * Adds steps until the workload has this many timed commands. Each step is a replace, an order that takes from the
     * book, or else a cancel and a new order.
     */
    public Workload run(int commands, int replacePercent, int takePercent) {
        while (builder.workload().timedCount() < commands) {
            int slot = random.nextInt(ids.length);
            int roll = random.nextInt(100);
            if (roll < replacePercent) {
                replace(slot);
            } else if (roll < replacePercent + takePercent) {
                take(slot, !isBuy(slot), size());
            } else {
                builder.cancel(firmOf(slot), ids[slot]);
                fill(slot);
            }
        }
        return builder.workload();
    }

    /** Adds rounds of about 20 new orders on one side, and one order that sweeps as many shares. */
    public Workload sweep(int commands) {
        for (int side = 0; builder.workload().timedCount() < commands; side ^= 1) {
            int shares = 0;
            for (int i = random.nextInt(10, 31); i > 0; i--) {
                fill(side);
                shares += qtys[side];
            }
            take(side, !isBuy(side), shares);
        }
        return builder.workload();
    }

    private void fill(int slot) {
        qtys[slot] = size();
        cents[slot] = passivePrice(slot);
        Side side = isBuy(slot) ? Side.BUY : Side.SELL;
        ids[slot] = builder.limit(symbolOf(slot), firmOf(slot), side, qtys[slot], cents[slot], TimeInForce.DAY);
    }

    /** Most replaces move the price, some cut the size, and some change both. */
    private void replace(int slot) {
        int roll = random.nextInt(10);
        if (roll < 8) {
            cents[slot] = passivePrice(slot);
        }
        if (roll >= 6) {
            qtys[slot] = roll < 8 ? size() : Math.max(1, qtys[slot] * 3 / 4);
        }
        builder.replace(firmOf(slot), ids[slot], qtys[slot], cents[slot]);
    }

    private void take(int slot, boolean buy, int qty) {
        int limit = MID_CENTS + (buy ? depthTicks : -depthTicks);
        builder.limit(symbolOf(slot), firmOf(slot), buy ? Side.BUY : Side.SELL, qty, limit, TimeInForce.IOC);
    }

    /** A resting price. The book is thickest near the midpoint. */
    private int passivePrice(int slot) {
        int ticks = 1 + Math.min(random.nextInt(depthTicks), random.nextInt(depthTicks));
        return MID_CENTS + (isBuy(slot) ? -ticks : ticks);
    }

    private int size() {
        return 100 * random.nextInt(1, 11);
    }

    private static boolean isBuy(int slot) {
        return slot % 2 == 0;
    }

    private String symbolOf(int slot) {
        return symbols.get(slot / 2 % symbols.size());
    }

    private String firmOf(int slot) {
        return firms.get(slot / 2 / symbols.size() % FIRMS);
    }
}
