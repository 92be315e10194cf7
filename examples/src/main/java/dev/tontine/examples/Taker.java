package dev.tontine.examples;

import dev.tontine.client.BlockingClient;
import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.text.Prices;
import java.nio.file.Path;

/** Buys what it can at once, up to a price. */
public final class Taker implements ReportListener {
    /** Takes a login file, a symbol, a size and a limit. */
    public static void main(String[] args) {
        NewOrderEncoder order = new Commands()
                .limit(args[1], "take-1", Side.BUY, Integer.parseInt(args[2]), Prices.parse(args[3]))
                .tif(TimeInForce.IOC);
        try (BlockingClient client = BlockingClient.connect(ClientConfig.load(Path.of(args[0])))) {
            ReportListener printer = new Taker();
            client.call(order).forEach(printer::onReport);
        }
    }

    @Override
    public void onTrade(Report report, TradeDecoder trade) {
        System.out.println("bought " + trade.qty() + " at " + Prices.format(trade.price()));
    }

    @Override
    public void onCancelled(Report report, CancelledDecoder cancelled) {
        System.out.println("left unfilled: " + cancelled.qty());
    }

    @Override
    public void onRejected(Report report, RejectedDecoder rejected) {
        System.out.println("rejected: " + rejected.reason());
    }
}
