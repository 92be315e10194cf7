package dev.tontine.examples;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.Depth;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.client.feed.StaleCause;
import dev.tontine.schema.feed.TradePrintedDecoder;
import dev.tontine.schema.text.Prices;
import java.nio.file.Path;

/** Prints every instrument's trades, and its best bid and offer. */
public final class FeedReader implements FeedListener {
    private boolean refilled;

    /** Takes a login file, for the venue's addresses. It runs until it is stopped. */
    public static void main(String[] args) {
        FeedReader reader = new FeedReader();

        try (FeedClient feed = FeedClient.connect(FeedConfig.load(Path.of(args[0])), reader)) {
            while (!Thread.interrupted()) {
                if (reader.refilled) {
                    reader.refilled = false;
                    feed.books().forEach(reader::onBestBidOffer);
                }
                feed.idle(feed.poll());
            }
        }
    }

    @Override
    public void onLive() {
        refilled = true;
    }

    @Override
    public void onStale(StaleCause cause) {
        System.out.println("stale: " + cause);
    }

    @Override
    public void onBestBidOffer(Book book) {
        System.out.println(book.symbol() + " bid " + best(book.bids()) + ", ask " + best(book.asks()));
    }

    @Override
    public void onTrade(Book book, TradePrintedDecoder trade) {
        System.out.println(book.symbol() + " traded " + trade.qty() + " at " + Prices.format(trade.price()));
    }

    private static String best(Depth side) {
        return side.levelCount() == 0 ? "none" : side.bestQty() + " at " + Prices.format(side.bestPrice());
    }
}
