package dev.tontine.benchmarks.workload;

import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What twenty firms and a feed of away quotes send a venue of 500 stocks. Each sends its own round of commands over and
 * over, at its own pace. Symbols, ids, prices and sizes are drawn at random, so that one command is little like the last.
 */
public final class VenueFlow {
    public static final int FIRMS = 20;
    public static final int COMMANDS_PER_AWAY_QUOTE = BackgroundFlow.COMMANDS_PER_AWAY_QUOTE;

    private static final int STOCKS = 500;
    private static final int ORDERS_PER_ROUND = 2_500;
    private static final int RESTING_PER_FIRM = 1_000;
    private static final int ORDERS_PER_TAKER = 20;
    private static final int ORDERS_PER_REPLACE = 5;
    private static final int DEPTH_TICKS = 20;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Stock> stocks = random.ints(26 * 26, 26 * 26 * 26 * 26)
            .distinct()
            .limit(STOCKS)
            .mapToObj(
                    number -> new Stock(Integer.toString(number, 26).toUpperCase(Locale.ROOT), 1_000 + number % 30_000))
            .toList();

    private record Stock(String symbol, int midCents) {}

    private record Order(long id, Stock stock, boolean buy) {}

    public static String firm(int index) {
        return "FIRM" + index;
    }

    /** The operator's set-up: the firms and their risk limits, and the stocks with their hidden orders. */
    public Workload setUp() {
        WorkloadBuilder builder = new WorkloadBuilder();
        BackgroundFlow background = new BackgroundFlow(builder, random);
        background.declareFirm();
        for (int i = 0; i < FIRMS; i++) {
            builder.firm(firm(i), false);
            builder.wideRiskLimits(firm(i));
        }
        for (Stock stock : stocks) {
            builder.equity(stock.symbol(), stock.midCents());
            background.hideOrders(stock.symbol());
        }
        return builder.workload();
    }

    /** One order in twenty takes from the book. Each of the others rests, may be replaced, and is cancelled later. */
    public Workload roundOf(String firm) {
        return roundOf(firm, 1);
    }

    /** The round of one of a firm's logins. The logins divide its resting orders, so the books' depth stays the same. */
    public Workload roundOf(String firm, int loginsPerFirm) {
        int count = ORDERS_PER_ROUND / loginsPerFirm;
        int resting = RESTING_PER_FIRM / loginsPerFirm;
        WorkloadBuilder builder = WorkloadBuilder.withScrambledIds(random.nextLong());
        List<Order> orders = IntStream.rangeClosed(1, count)
                .mapToObj(id -> new Order(id, anyStock(), random.nextBoolean()))
                .toList();
        for (int i = 0; i < count; i++) {
            enter(builder, firm, orders.get(i));
            Order middleAged = orders.get(Math.floorMod(i - resting / 2, count));
            if (!takes(middleAged) && random.nextInt(ORDERS_PER_REPLACE) == 0) {
                builder.replace(firm, middleAged.id(), size(), passivePrice(middleAged));
            }
            Order oldest = orders.get(Math.floorMod(i - resting, count));
            if (!takes(oldest)) {
                builder.cancel(firm, oldest.id());
            }
        }
        return builder.workload();
    }

    /** The round of a feed login. */
    public Workload roundOfAwayQuotes() {
        WorkloadBuilder builder = new WorkloadBuilder();
        BackgroundFlow background = new BackgroundFlow(builder, random);
        for (int i = 0; i < 10 * STOCKS; i++) {
            background.quoteAway(anyStock().symbol());
        }
        return builder.workload();
    }

    private void enter(WorkloadBuilder builder, String firm, Order order) {
        Side side = order.buy() ? Side.BUY : random.nextBoolean() ? Side.SELL : Side.SHORT;
        int cents = takes(order) ? price(order, -DEPTH_TICKS) : passivePrice(order);
        TimeInForce tif = takes(order) ? TimeInForce.IOC : TimeInForce.DAY;
        builder.limit(order.stock().symbol(), firm, side, size(), cents, tif, VenueOverlay.selfTradeMode(random));
    }

    private int passivePrice(Order order) {
        return price(order, random.nextInt(1, DEPTH_TICKS + 1));
    }

    private int size() {
        return 100 * random.nextInt(1, 11);
    }

    private Stock anyStock() {
        return stocks.get(random.nextInt(STOCKS));
    }

    private static int price(Order order, int ticksBehindMid) {
        return order.stock().midCents() + (order.buy() ? -ticksBehindMid : ticksBehindMid);
    }

    private static boolean takes(Order order) {
        return order.id() % ORDERS_PER_TAKER == 0;
    }
}
