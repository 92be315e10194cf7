package dev.tontine.node.feed;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.Depth;
import dev.tontine.client.feed.DisplayedOrder;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.client.feed.StaleCause;
import dev.tontine.schema.feed.TradePrintedDecoder;
import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.List;

/** Writes down what a subscriber is told. */
public final class FeedRecorder implements FeedListener {
    public final List<StaleCause> staleCauses = new ArrayList<>();
    private final List<String> unread = new ArrayList<>();

    List<String> read() {
        List<String> lines = List.copyOf(unread);
        unread.clear();
        return lines;
    }

    @Override
    public void onLive() {
        unread.add("live");
    }

    @Override
    public void onStale(StaleCause cause) {
        staleCauses.add(cause);
        unread.add("stale " + cause);
    }

    @Override
    public void onStatus(Book book) {
        unread.add(book.phase() + (book.isHalted() ? " halted" : "") + (book.isShortSaleRestricted() ? " ssr" : ""));
    }

    @Override
    public void onOrderAdded(Book book, DisplayedOrder order) {
        unread.add("add #" + order.id() + " " + order.level().side() + " "
                + at(order.qty(), order.level().price()));
    }

    @Override
    public void onOrderReduced(Book book, DisplayedOrder order) {
        unread.add("reduce #" + order.id() + " to " + order.qty());
    }

    @Override
    public void onTrade(Book book, TradePrintedDecoder trade) {
        unread.add("trade " + trade.number() + " " + at(trade.qty(), trade.price()) + " " + trade.kind());
    }

    @Override
    public void onBust(Book book, long tradeNumber) {
        unread.add("bust " + tradeNumber);
    }

    @Override
    public void onIndication(Book book) {
        unread.add("indication " + at(book.pairedQty(), book.indicativePrice()) + " " + book.imbalance());
    }

    @Override
    public void onBands(Book book) {
        unread.add("bands " + Prices.format(book.lowerBand()) + " " + Prices.format(book.upperBand()));
    }

    @Override
    public void onLimitStatus(Book book) {
        unread.add(
                book.bandState() + " " + Prices.format(book.lowerCollar()) + " " + Prices.format(book.upperCollar()));
    }

    @Override
    public void onClosingImbalance(Book book) {
        unread.add("imbalance " + book.closingImbalance());
    }

    @Override
    public void onBestBidOffer(Book book) {
        unread.add("best " + best(book.bids()) + " " + best(book.asks()));
    }

    private static String best(Depth depth) {
        return at(depth.bestQty(), depth.bestPrice());
    }

    private static String at(long qty, long price) {
        return qty + "@" + Prices.format(price);
    }
}
