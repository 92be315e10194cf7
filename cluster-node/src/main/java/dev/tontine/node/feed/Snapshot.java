package dev.tontine.node.feed;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.Depth;
import dev.tontine.client.feed.DisplayedOrder;
import dev.tontine.client.feed.Level;
import dev.tontine.schema.feed.QuoteSide;
import java.util.ArrayList;
import java.util.List;

/** A copy of the books at one moment. Encoded messages would take three times the room, so each is encoded as it is sent. */
final class Snapshot {
    private final long epoch;
    private final long lastSequence;
    private final List<Section> sections;
    // The orders of each book in turn: bids and then asks, in priority order.
    private final long[] ids;
    private final long[] prices;
    private final int[] qtys;
    private int orders;

    /** One book's status, and the indexes at which its bids and its asks end. */
    private record Section(BookStatus status, int bidsEnd, int asksEnd) {}

    Snapshot(long epoch, long lastSequence, List<Book> books) {
        this.epoch = epoch;
        this.lastSequence = lastSequence;
        int count = books.stream()
                .mapToInt(book -> ordersIn(book.bids()) + ordersIn(book.asks()))
                .sum();
        ids = new long[count];
        prices = new long[count];
        qtys = new int[count];
        sections = new ArrayList<>(books.size());
        books.forEach(this::copy);
    }

    Reader newReader() {
        return new Reader();
    }

    private void copy(Book book) {
        int bidsEnd = copy(book.bids());
        int asksEnd = copy(book.asks());
        sections.add(new Section(BookStatus.of(book), bidsEnd, asksEnd));
    }

    private int copy(Depth depth) {
        for (int i = 0; i < depth.levelCount(); i++) {
            Level level = depth.level(i);
            for (DisplayedOrder order = level.first(); order != null; order = order.next()) {
                ids[orders] = order.id();
                prices[orders] = level.price();
                qtys[orders++] = order.qty();
            }
        }
        return orders;
    }

    private static int ordersIn(Depth depth) {
        int count = 0;
        for (int i = 0; i < depth.levelCount(); i++) {
            count += depth.level(i).orderCount();
        }
        return count;
    }

    /** One subscriber's position in the snapshot. */
    final class Reader {
        private boolean begun;
        private boolean ended;
        private int nextSection;
        private int nextOrder;

        boolean hasMore() {
            return !ended;
        }

        /** Writes the next message, or those that open a book. */
        void writeNext(FeedWriter out) {
            if (!begun) {
                begun = true;
                out.snapshotBegin(epoch, lastSequence);
            } else if (nextSection > 0
                    && nextOrder < sections.get(nextSection - 1).asksEnd()) {
                writeOrder(sections.get(nextSection - 1), nextOrder++, out);
            } else if (nextSection < sections.size()) {
                sections.get(nextSection++).status().writeTo(out);
            } else {
                ended = true;
                out.snapshotEnd();
            }
        }

        private void writeOrder(Section book, int order, FeedWriter out) {
            QuoteSide side = order < book.bidsEnd() ? QuoteSide.BID : QuoteSide.ASK;
            out.added(book.status().symbol(), ids[order], side, prices[order], qtys[order], 0);
        }
    }
}
