package dev.tontine.drills.demo;

import dev.tontine.client.BlockingClient;
import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.ConnectionState;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.local.LocalCluster;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.text.Prices;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Six made-up firms that trade a dozen made-up stocks by a random walk, with bands, and now and then a sharp fall. */
final class SimulatedFirms implements AutoCloseable {
    private static final List<String> FIRMS = List.of("ALDER", "BIRCH", "CEDAR", "HAZEL", "LARCH", "ROWAN");
    private static final List<String> SYMBOLS =
            List.of("ACME", "BOLT", "CRUX", "DUNE", "ECHO", "FERN", "GALE", "HELM", "IRIS", "JADE", "KELP", "LUME");
    private static final int ORDERS_PER_FIRM = 120;
    private static final int DEPTH_TICKS = 12;
    private static final int ORDERS_PER_TAKER = 12;
    private static final int STEPS_PER_BAND = 400;
    // The first stock falls through the short-sale trigger soon after the start.
    private static final int FALL_FROM_STEP = 500;
    private static final int FALL_STEPS = 600;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Commands commands = new Commands();
    private final VenueCommands venue = new VenueCommands();
    private final List<Stock> stocks = new ArrayList<>();
    private final List<Trader> traders = new ArrayList<>();
    private final TontineClient feed;
    private long lastId;

    private static final class Stock {
        final String symbol;
        final long closeCents;
        long cents;
        int steps;

        Stock(String symbol, long closeCents) {
            this.symbol = symbol;
            this.closeCents = closeCents;
            cents = closeCents;
        }
    }

    private record Trader(TontineClient client, Deque<String> resting) {}

    SimulatedFirms(LocalCluster cluster) {
        SYMBOLS.forEach(
                symbol -> stocks.add(new Stock(symbol, stocks.isEmpty() ? 2400 : random.nextInt(1500, 18_000))));
        try (BlockingClient operator = BlockingClient.connect(cluster.login("operator"))) {
            stocks.forEach(stock -> operator.call(
                    venue.listInstrument(stock.symbol, InstrumentKind.EQUITY).priorClose(stock.cents * Prices.CENT)));
            for (String firm : FIRMS) {
                operator.call(venue.declareFirm(firm));
                operator.call(venue.setRiskLimits(firm)
                        .maxOrderQty(25_000)
                        .maxExposure(random.nextInt(10, 30) * 1_000_000L * Prices.DOLLAR));
            }
        }
        feed = TontineClient.connect(cluster.login("feed"), new ReportListener() {});
        for (String firm : FIRMS) {
            ClientConfig login = cluster.addLogin(firm.toLowerCase(Locale.ROOT) + "-1", LoginRole.TRADER, firm);
            traders.add(new Trader(TontineClient.open(login, new ReportListener() {}), new ArrayDeque<>()));
        }
    }

    /** Has each firm that is connected send an order, and cancel its oldest. */
    void step() {
        for (Trader trader : traders) {
            trader.client.poll();
            if (isKeepingUp(trader.client)) {
                Stock stock = stocks.get(random.nextInt(3) == 0 ? 0 : random.nextInt(stocks.size()));
                move(stock);
                enter(trader, stock);
            }
        }
        feed.poll();
    }

    @Override
    public void close() {
        traders.forEach(trader -> trader.client.close());
        feed.close();
    }

    private void move(Stock stock) {
        boolean falling =
                stock == stocks.get(0) && stock.steps >= FALL_FROM_STEP && stock.steps < FALL_FROM_STEP + FALL_STEPS;
        if (stock.steps++ % (falling ? STEPS_PER_BAND / 4 : STEPS_PER_BAND) == 0 && isKeepingUp(feed)) {
            feed.send(venue.bandsAround(stock.symbol, stock.cents * Prices.CENT));
        }
        // Unless it is falling, the price is pulled back towards the close in proportion to its distance.
        double pull = falling ? -0.5 : (double) (stock.closeCents - stock.cents) / (double) stock.closeCents / 4;
        stock.cents += Math.round(pull + random.nextDouble(-1, 1));
    }

    private void enter(Trader trader, Stock stock) {
        boolean buy = random.nextBoolean();
        boolean takes = random.nextInt(ORDERS_PER_TAKER) == 0;
        long ticksBehind = takes ? -DEPTH_TICKS : random.nextInt(2, DEPTH_TICKS);
        String id = Long.toString(++lastId);
        trader.client.send(commands.limit(
                        stock.symbol,
                        id,
                        buy ? Side.BUY : Side.SELL,
                        100 * random.nextInt(1, 10),
                        (stock.cents + (buy ? -ticksBehind : ticksBehind)) * Prices.CENT)
                .tif(takes ? TimeInForce.IOC : TimeInForce.DAY)
                .stp(SelfTradeMode.OLDEST));
        if (!takes) {
            trader.resting.add(id);
        }
        if (trader.resting.size() > ORDERS_PER_FIRM) {
            trader.client.send(commands.cancel(trader.resting.remove()));
        }
    }

    private static boolean isKeepingUp(TontineClient client) {
        return client.state() == ConnectionState.CONNECTED && client.lastRequest() - client.lastAnswered() < 100;
    }
}
