package dev.tontine.benchmarks.cluster;

import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.client.feed.StaleCause;
import dev.tontine.local.LocalCluster;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.feed.TradePrintedDecoder;
import dev.tontine.schema.text.Prices;
import org.jspecify.annotations.Nullable;

/**
 * A drop copy of every firm and a feed subscriber, neither of which may miss a message. Trade numbers show how far each
 * has read, and a marker trade by the operator ends each turn.
 */
final class Observers implements AutoCloseable {
    private static final String MARKER_SYMBOL = "MARKER";
    private static final String MARKER_FIRM = "MARKER";
    private static final int MAX_TRADES_BEHIND = 4_000;
    // Each observer receives as much as all the senders together, and one poll reads only a few messages.
    private static final int MAX_POLLS = 64;

    private final Commands commands = new Commands();
    private final LastTrade senders;
    private final LastTrade marker = new LastTrade();
    private final DropCopy dropCopied = new DropCopy();
    private final Subscriber published = new Subscriber();
    private final TontineClient operator;
    private final TontineClient dropCopy;
    private final FeedClient feed;
    private @Nullable String missed;

    /** Records the number of the latest trade in some logins' reports. */
    static class LastTrade implements ReportListener {
        long number;

        @Override
        public void onTrade(Report report, TradeDecoder trade) {
            number = Math.max(number, trade.number());
        }
    }

    Observers(LocalCluster cluster, LastTrade senders) {
        this.senders = senders;
        operator = TontineClient.connect(cluster.login("operator").withNewReportsOnly(), marker);
        VenueCommands setUp = new VenueCommands();
        operator.send(setUp.declareFirm(MARKER_FIRM));
        operator.send(setUp.listInstrument(MARKER_SYMBOL, InstrumentKind.EQUITY));
        dropCopy = TontineClient.connect(cluster.login("drop-copy").withNewReportsOnly(), dropCopied);
        feed = FeedClient.connect(FeedConfig.load(cluster.loginFile("operator")), published);
    }

    int poll() {
        int work = operator.poll();
        for (int polls = 0; polls < MAX_POLLS && dropCopy.poll() > 0; polls++) {
            work++;
        }
        for (int polls = 0; polls < MAX_POLLS && feed.poll() > 0; polls++) {
            work++;
        }
        if (missed != null) {
            throw new IllegalStateException(missed);
        }
        return work;
    }

    boolean areBehind() {
        return senders.number - lastSeenByBoth() > MAX_TRADES_BEHIND;
    }

    void markEnd() {
        operator.send(
                commands.limit(MARKER_SYMBOL, "bid", Side.BUY, 1, Prices.DOLLAR).firm(MARKER_FIRM));
        operator.send(commands.limit(MARKER_SYMBOL, "ask", Side.SELL, 1, Prices.DOLLAR)
                .firm(MARKER_FIRM));
    }

    boolean haveSeenEnd() {
        return operator.lastAnswered() == operator.lastRequest()
                && marker.number > senders.number
                && lastSeenByBoth() == marker.number;
    }

    @Override
    public void close() {
        feed.close();
        dropCopy.close();
        operator.close();
    }

    private long lastSeenByBoth() {
        return Math.min(dropCopied.number, published.lastTrade);
    }

    private final class DropCopy extends LastTrade {
        @Override
        public void onReportsLost(long first, long last) {
            missed = "the drop copy lost reports " + first + " to " + last;
        }
    }

    private final class Subscriber implements FeedListener {
        long lastTrade;

        @Override
        public void onTrade(Book book, TradePrintedDecoder trade) {
            lastTrade = trade.number();
        }

        @Override
        public void onStale(StaleCause cause) {
            missed = "the feed subscriber went stale: " + cause;
        }
    }
}
