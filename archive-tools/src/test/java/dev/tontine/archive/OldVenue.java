package dev.tontine.archive;

import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.client.BlockingClient;
import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A program of 0.1.0, run on that release's jars. It makes a venue and a snapshot, and has firms A and B trade
 * with each other until it is sent a byte. Then it prints what they saw.
 */
final class OldVenue implements ReportListener {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final int MAX_UNANSWERED = 200;

    private final Commands commands = new Commands();
    private final TontineClient client;
    private final Side side;
    private long sent;
    private long filled;
    private long reports;
    private long unknown;

    private OldVenue(Path logins, String login, Side side) {
        this.side = side;
        client = TontineClient.connect(
                ClientConfig.load(logins.resolve(login + ".login")).withTimeout(TIMEOUT), this);
    }

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        // The launcher is no public API, and 0.1.0 has it in another package than this build.
        Object cluster = Class.forName("dev.tontine.node.local.LocalCluster")
                .getMethod("in", Path.class)
                .invoke(null, Path.of(args[0]));
        call(cluster, "start");
        Path logins = Path.of(args[0], "logins");
        try (BlockingClient operator = BlockingClient.connect(
                ClientConfig.load(logins.resolve("operator.login")).withTimeout(TIMEOUT))) {
            operator.call(new VenueCommands()
                    .listInstrument("OLD", InstrumentKind.EQUITY)
                    .priorClose(10 * DOLLAR));
            operator.call(new VenueCommands()
                    .listInstrument("NEW", InstrumentKind.EQUITY)
                    .priorClose(10 * DOLLAR));
        }
        OldVenue buyer = new OldVenue(logins, "trader-a", Side.BUY);
        OldVenue seller = new OldVenue(logins, "trader-b", Side.SELL);
        FeedClient feed = FeedClient.open(FeedConfig.load(logins.resolve("trader-a.login")), new FeedListener() {});
        buyer.client.send(buyer.commands.limit("NEW", "old-bid", Side.BUY, 300, 9 * DOLLAR));
        for (boolean ready = false;
                System.in.available() == 0;
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(4))) {
            if (buyer.hasRoom() && seller.hasRoom()) {
                buyer.order();
                seller.order();
            }
            buyer.client.poll();
            seller.client.poll();
            feed.poll();
            if (!ready && buyer.filled > 100) {
                ready = true;
                call(call(cluster, "nodes"), "snapshot");
                System.out.println("trading");
            }
        }
        buyer.finishWith(seller);
        feed.pollUntil(
                () -> feed.isLive()
                        && feed.book("NEW").map(Book::bids).orElseThrow().bestQty() < 300,
                TIMEOUT);
        System.out.println("orders " + buyer.sent + " bought " + buyer.filled + " sold " + seller.filled + " unknown "
                + buyer.unknown + " bid "
                + feed.book("NEW").orElseThrow().bids().bestQty());
        feed.close();
        buyer.client.close();
        seller.client.close();
    }

    @Override
    public void onReport(Report report) {
        if (report.number() != ++reports) {
            throw new IllegalStateException("report " + report.number() + " came in place of " + reports);
        }
        unknown += report.toString().matches("#\\d+ event \\d+") ? 1 : 0;
        report.dispatchTo(this);
    }

    @Override
    public void onTrade(Report report, TradeDecoder trade) {
        filled += trade.symbol().equals("OLD") ? 1 : 0;
    }

    private static Object call(Object target, String method) throws ReflectiveOperationException {
        return target.getClass().getMethod(method).invoke(target);
    }

    private boolean hasRoom() {
        return client.lastRequest() - client.lastAnswered() < MAX_UNANSWERED;
    }

    private void order() {
        client.send(commands.limit("OLD", "o" + ++sent, side, 100, 10 * DOLLAR));
    }

    private void finishWith(OldVenue other) {
        client.pollUntil(() -> other.client.poll() == 0 && filled >= sent && other.filled >= sent, TIMEOUT);
    }
}
