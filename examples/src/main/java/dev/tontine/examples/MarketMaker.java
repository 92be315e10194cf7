package dev.tontine.examples;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.ConnectionState;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.orders.OrderTracker;
import dev.tontine.client.orders.TrackedOrder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.text.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Keeps a bid and an offer in a stock, and moves them against its position. It goes on where it was stopped. */
public final class MarketMaker implements ReportListener {
    private static final int SIZE = 100;
    private static final long HALF_SPREAD = 2 * Prices.CENT;

    private final Commands commands = new Commands();
    private final OrderTracker orders = new OrderTracker(this);
    private final String symbol;
    private final long flatPrice;
    private boolean quoteDue;

    private MarketMaker(String symbol, long flatPrice) {
        this.symbol = symbol;
        this.flatPrice = flatPrice;
    }

    /** Takes a login file, a symbol and the price to quote around while it holds nothing. It runs until it is stopped. */
    public static void main(String[] args) throws IOException {
        ClientConfig config = ClientConfig.load(Path.of(args[0])).withCancelOnDisconnect(Duration.ofSeconds(10));
        new MarketMaker(args[1], Prices.parse(args[2])).run(config, Path.of(args[0] + ".orders"));
    }

    @Override
    public void onOpenOrdersAsked(long request) {
        quoteDue = true;
    }

    @Override
    public void onTrade(Report report, TradeDecoder trade) {
        quoteDue = true;
    }

    @Override
    public void onBusted(Report report, BustedDecoder bust) {
        quoteDue = true;
    }

    @Override
    public void onCancelled(Report report, CancelledDecoder cancelled) {
        quoteDue |= cancelled.reason() == CancelReason.DISCONNECT;
    }

    @Override
    public void onRejected(Report report, RejectedDecoder rejected) {
        System.err.println("rejected: " + rejected.reason() + ", " + rejected.detail());
    }

    private void run(ClientConfig config, Path saved) throws IOException {
        if (Files.exists(saved)) {
            orders.load(saved);
        }

        try (TontineClient client = TontineClient.connect(orders.resume(config), orders)) {
            while (client.state() != ConnectionState.CLOSED) {
                // With nothing in flight, the tracker knows of every order and nothing is back-pressured.
                if (quoteDue && orders.isCurrent() && client.lastAnswered() == client.lastRequest()) {
                    orders.save(saved);
                    quote(client);
                }
                client.idle(client.poll());
            }
            client.failure().ifPresent(System.err::println);
        }
    }

    private void quote(TontineClient client) {
        quoteDue = false;
        long position = orders.position(symbol);
        long middle = flatPrice - position / SIZE * HALF_SPREAD;
        System.out.println("holding " + position + ", quoting around " + Prices.format(middle));
        // The side that moves away goes first, so that the two never meet.
        TrackedOrder ask = orders.order("ask");
        boolean rising = ask != null && middle + HALF_SPREAD > ask.price();
        for (Side side : rising ? List.of(Side.SELL, Side.BUY) : List.of(Side.BUY, Side.SELL)) {
            keep(client, side, side == Side.BUY ? middle - HALF_SPREAD : middle + HALF_SPREAD);
        }
    }

    private void keep(TontineClient client, Side side, long price) {
        String id = side == Side.BUY ? "bid" : "ask";
        TrackedOrder order = orders.order(id);
        if (order == null || !order.state().isOpen()) {
            client.send(commands.limit(symbol, id, side, SIZE, price).orderType(OrderType.PNP));
        } else if (order.price() != price || order.openQty() != SIZE) {
            client.send(commands.replace(id).price(price).leaves(SIZE));
        }
    }
}
