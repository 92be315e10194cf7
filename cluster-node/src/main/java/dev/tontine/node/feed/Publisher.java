package dev.tontine.node.feed;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.Books;
import dev.tontine.client.feed.Depth;
import dev.tontine.client.feed.DisplayedOrder;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.client.feed.Level;
import dev.tontine.schema.feed.MessageHeaderDecoder;
import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.feed.SnapshotBeginDecoder;
import dev.tontine.schema.feed.SnapshotEndDecoder;
import dev.tontine.schema.feed.UpdateEndDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Prices;
import java.util.IdentityHashMap;
import org.agrona.DirectBuffer;

/** Passes the tap's messages to the live stream, and keeps its own books from them for best prices and snapshots. */
final class Publisher implements FeedListener {
    private static final int UPDATES_PER_POLL = 4096;

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final SnapshotBeginDecoder snapshotBegin = new SnapshotBeginDecoder();
    private final IdentityHashMap<Book, Best> published = new IdentityHashMap<>();
    private final Books books = new Books(this);
    private final Handover handover;
    private final LiveStream live;
    private long nextEpoch = FeedTap.NO_EPOCH;
    private int chunkOffset;
    private int fetchedTo;
    // Whether the current update has changed a best level. Most do not, and their books' other sides need not be read.
    private boolean bestTouched;
    private boolean publishing;

    Publisher(Handover handover, LiveStream live) {
        this.handover = handover;
        this.live = live;
    }

    /** Whether the publisher's books are in step with the engine's. */
    boolean isPublishing() {
        return publishing;
    }

    int poll(long nowNs) {
        ChunkQueue handed = handover.peek();
        if (handed != null) {
            takeSomeUpdates(handed, nowNs);
            if (handed.isEmpty()) {
                handover.release();
            }
        }
        return (handed == null ? 0 : 1) + (publishing ? live.send(nowNs) : 0);
    }

    /** Copies the current books. They are consistent, because a poll stops only at the end of an update. */
    Snapshot snapshot() {
        return new Snapshot(live.epoch(), live.lastSequence(), books.all());
    }

    @Override
    public void onOrderAdded(Book book, DisplayedOrder order) {
        noteIfAtBest(book, order.level());
    }

    @Override
    public void onOrderReduced(Book book, DisplayedOrder order) {
        noteIfAtBest(book, order.level());
    }

    @Override
    public void onDepthChanged(Book book) {
        if (bestTouched) {
            publishBest(book);
        }
    }

    /** The level may just have left its book. */
    private void noteIfAtBest(Book book, Level level) {
        boolean bid = level.side() == QuoteSide.BID;
        long best = (bid ? book.bids() : book.asks()).bestPrice();
        bestTouched |= best == Prices.ABSENT || (bid ? level.price() >= best : level.price() <= best);
    }

    private void publishBest(Book book) {
        Best best = published.computeIfAbsent(book, unseen -> new Best());
        if (best.moveTo(book)) {
            live.unsent.best(book.name(), best.bidPrice, best.bidQty, best.askPrice, best.askQty);
        }
    }

    private void takeSomeUpdates(ChunkQueue handed, long nowNs) {
        for (int updates = 0; updates < UPDATES_PER_POLL && !handed.isEmpty(); ) {
            ChunkQueue.Chunk chunk = handed.first();
            int offset = chunkOffset;
            if (offset >= fetchedTo) {
                fetchedTo = books.prefetch(chunk.bytes, offset, chunk.length);
            }
            chunkOffset += Framing.messageLength(chunk.bytes, offset);
            updates += Framing.templateId(chunk.bytes, offset) == UpdateEndDecoder.TEMPLATE_ID ? 1 : 0;
            take(chunk.bytes, offset, nowNs);
            if (chunkOffset == chunk.length) {
                chunkOffset = 0;
                fetchedTo = 0;
                handed.removeFirst();
            }
        }
    }

    private void take(DirectBuffer buffer, int offset, long nowNs) {
        // Apply to the books first: at an UpdateEnd they write the best prices, which must come before it.
        books.apply(buffer, offset);
        int templateId = Framing.templateId(buffer, offset);
        bestTouched &= templateId != UpdateEndDecoder.TEMPLATE_ID;
        if (templateId == SnapshotBeginDecoder.TEMPLATE_ID) {
            publishing = false;
            nextEpoch = snapshotBegin.wrapAndApplyHeader(buffer, offset, header).epoch();
        } else if (templateId == SnapshotEndDecoder.TEMPLATE_ID) {
            books.all().forEach(this::publishBest);
            live.restart(nextEpoch, nowNs);
            publishing = true;
        } else if (publishing) {
            live.unsent.messages.add(buffer, offset, Framing.messageLength(buffer, offset));
        }
    }

    private static final class Best {
        long bidPrice = Prices.ABSENT;
        long askPrice = Prices.ABSENT;
        long bidQty;
        long askQty;

        /** Copies a book's best prices and sizes, and returns whether any has changed. */
        boolean moveTo(Book book) {
            Depth bids = book.bids();
            Depth asks = book.asks();
            boolean same = bidPrice == bids.bestPrice()
                    && bidQty == bids.bestQty()
                    && askPrice == asks.bestPrice()
                    && askQty == asks.bestQty();
            bidPrice = bids.bestPrice();
            bidQty = bids.bestQty();
            askPrice = asks.bestPrice();
            askQty = asks.bestQty();
            return !same;
        }
    }
}
