package dev.tontine.node.feed;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.Books;
import dev.tontine.client.feed.Depth;
import dev.tontine.client.feed.DisplayedOrder;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.client.feed.Level;
import dev.tontine.client.internal.MessageQueue;
import dev.tontine.schema.feed.MessageHeaderDecoder;
import dev.tontine.schema.feed.SnapshotBeginDecoder;
import dev.tontine.schema.feed.SnapshotEndDecoder;
import dev.tontine.schema.feed.UpdateEndDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Prices;
import java.util.IdentityHashMap;
import org.agrona.DirectBuffer;

/** Passes the tap's messages to the live stream, through books that give the best prices and the snapshots. */
final class Publisher implements FeedListener {
    private static final int UPDATES_PER_POLL = 4096;

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final SnapshotBeginDecoder snapshotBegin = new SnapshotBeginDecoder();
    private final IdentityHashMap<Book, Best> published = new IdentityHashMap<>();
    private final Books books = new Books(this);
    private final Handover handover;
    private final LiveStream live;
    private long nextEpoch;
    private boolean publishing;

    Publisher(Handover handover, LiveStream live) {
        this.handover = handover;
        this.live = live;
    }

    /** Whether its books follow the engine's. */
    boolean isPublishing() {
        return publishing;
    }

    int poll(long nowNs) {
        MessageQueue handed = handover.peek();
        int work = 0;
        if (handed != null) {
            work++;
            for (int updates = 0; updates < UPDATES_PER_POLL && !handed.isEmpty(); ) {
                int offset = handed.take();
                updates += Framing.templateId(handed.buffer(), offset) == UpdateEndDecoder.TEMPLATE_ID ? 1 : 0;
                take(handed.buffer(), offset, nowNs);
            }
            if (handed.isEmpty()) {
                handover.release(handed);
            }
        }
        return publishing ? work + live.send(nowNs) : work;
    }

    /** Writes the books as they stand. A poll ends only where an update does. */
    void writeSnapshot(FeedWriter out) {
        out.snapshotBegin(live.epoch(), live.lastSequence());
        for (Book book : books.all()) {
            out.status(book.name(), book.phase(), book.isHalted(), book.isShortSaleRestricted());
            if (book.indicativePrice() != Prices.ABSENT) {
                out.indication(book.name(), book.indicativePrice(), book.pairedQty(), book.imbalance());
            }
            writeOrders(book, book.bids(), out);
            writeOrders(book, book.asks(), out);
        }
        out.snapshotEnd();
    }

    @Override
    public void onDepthChanged(Book book) {
        Best best = published.computeIfAbsent(book, unseen -> new Best());
        if (best.moveTo(book)) {
            live.unsent.best(book.name(), best.bidPrice, best.bidQty, best.askPrice, best.askQty);
        }
    }

    private void take(DirectBuffer buffer, int offset, long nowNs) {
        // The books first: at an UpdateEnd they add the best prices, which must come before it.
        books.apply(buffer, offset);
        int templateId = Framing.templateId(buffer, offset);
        if (templateId == SnapshotBeginDecoder.TEMPLATE_ID) {
            publishing = false;
            nextEpoch = snapshotBegin.wrapAndApplyHeader(buffer, offset, header).epoch();
        } else if (templateId == SnapshotEndDecoder.TEMPLATE_ID) {
            books.all().forEach(this::onDepthChanged);
            live.restart(nextEpoch, nowNs);
            publishing = true;
        } else if (publishing) {
            live.unsent.messages.add(buffer, offset, Framing.messageLength(buffer, offset));
        }
    }

    private static void writeOrders(Book book, Depth depth, FeedWriter out) {
        for (int i = 0; i < depth.levelCount(); i++) {
            Level level = depth.level(i);
            for (DisplayedOrder order = level.first(); order != null; order = order.next()) {
                out.added(book.name(), order.id(), level.side(), level.price(), order.qty(), 0);
            }
        }
    }

    private static final class Best {
        long bidPrice = Prices.ABSENT;
        long askPrice = Prices.ABSENT;
        long bidQty;
        long askQty;

        /** Takes a book's best prices and sizes, and returns whether any has changed. */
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
