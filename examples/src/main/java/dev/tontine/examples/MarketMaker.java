package dev.tontine.examples;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.ConnectionState;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.text.Prices;
import java.nio.file.Path;
import java.time.Duration;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Keeps a bid and an offer in a stock, and after each fill quotes again around that price. */
public final class MarketMaker implements ReportListener {
    private static final int SIZE = 100;
    private static final long HALF_SPREAD = 2 * Prices.CENT;

    private final Commands commands = new Commands();
    private final String symbol;
    private long middle;
    private boolean quoteDue = true;

    private MarketMaker(String symbol, long middle) {
        this.symbol = symbol;
        this.middle = middle;
    }

    /** Takes a login file, a symbol and a price to start from. It runs until it is stopped. */
    public static void main(String[] args) {
        MarketMaker maker = new MarketMaker(args[1], Prices.parse(args[2]));
        ClientConfig config =
                ClientConfig.load(Path.of(args[0])).withNewReportsOnly().withCancelOnDisconnect(Duration.ofSeconds(1));
        IdleStrategy idle = new BackoffIdleStrategy();
        try (TontineClient client = TontineClient.connect(config, maker)) {
            while (client.state() != ConnectionState.CLOSED) {
                maker.quoteIfDue(client);
                idle.idle(client.poll());
            }
            client.failure().ifPresent(System.err::println);
        }
    }

    @Override
    public void onTrade(Report report, TradeDecoder trade) {
        if (trade.symbol().equals(symbol)) {
            middle = trade.price() - trade.price() % Prices.CENT;
            quoteDue = true;
        }
    }

    @Override
    public void onRejected(Report report, RejectedDecoder rejected) {
        System.err.println("rejected: " + rejected.reason() + ", " + rejected.detail());
    }

    // The three commands leave in one message. If one is back-pressured, the next try starts with the cancel again.
    private void quoteIfDue(TontineClient client) {
        if (quoteDue) {
            quoteDue = !(send(client, commands.massCancel().symbol(symbol))
                    && send(client, order("bid", Side.BUY, middle - HALF_SPREAD))
                    && send(client, order("ask", Side.SELL, middle + HALF_SPREAD)));
        }
    }

    private MessageEncoderFlyweight order(String id, Side side, long price) {
        return commands.limit(symbol, id, side, SIZE, price).orderType(OrderType.PNP);
    }

    private static boolean send(TontineClient client, MessageEncoderFlyweight command) {
        return client.send(command) != TontineClient.BACK_PRESSURED;
    }
}
