package dev.tontine.client.feed;

import dev.tontine.schema.feed.OrderAddedDecoder;
import dev.tontine.schema.feed.OrderReducedDecoder;
import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.session.Framing;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Loads into the processor's cache what the next messages will read in the books. It takes each step for all the messages
 * together: those reads are independent, so their waits for main memory overlap. It changes nothing.
 */
final class BookPrefetcher {
    private static final int MAX = 64;
    private static final int ID = Framing.HEADER_LENGTH + OrderReducedDecoder.idEncodingOffset();
    private static final int PRICE = Framing.HEADER_LENGTH + OrderAddedDecoder.priceEncodingOffset();
    private static final int SIDE = Framing.HEADER_LENGTH + OrderAddedDecoder.sideEncodingOffset();

    private final Books books;
    private final @Nullable DisplayedOrder[] reduced = new DisplayedOrder[MAX];
    private final long[] reducedIds = new long[MAX];
    private final @Nullable Book[] addedTo = new Book[MAX];
    private final long[] addedPrices = new long[MAX];
    private final boolean[] addedBids = new boolean[MAX];
    // The sides of the additions come first, and then those of the reductions.
    private final Depth[] depths = new Depth[MAX];
    private final @Nullable Level[] levels = new Level[MAX];
    private int reductions;
    private int additions;

    /** Kept only so that the compiler cannot drop the reads. */
    long sum;

    BookPrefetcher(Books books) {
        this.books = books;
    }

    /** Prefetches for some of the messages between two offsets, and returns the offset at which it stopped. */
    int fetch(DirectBuffer buffer, int from, int to, OrderTable orders) {
        reductions = 0;
        additions = 0;
        int at = from;
        for (int length; at < to && reductions + additions < MAX; at += length) {
            length = Framing.messageLength(buffer, at);
            int templateId = Framing.templateId(buffer, at);
            if (templateId == OrderReducedDecoder.TEMPLATE_ID && length >= ID + Long.BYTES) {
                reducedIds[reductions] = buffer.getLong(at + ID, Framing.ORDER);
                reduced[reductions] = orders.firstInBucketOf(reducedIds[reductions]);
                reductions++;
            } else if (templateId == OrderAddedDecoder.TEMPLATE_ID && length > SIDE) {
                addedTo[additions] = books.firstWithHashAt(buffer, at);
                addedPrices[additions] = buffer.getLong(at + PRICE, Framing.ORDER);
                addedBids[additions++] = buffer.getByte(at + SIDE) == (byte) QuoteSide.BID.value();
            }
        }
        sum = touchOrders() + touchDepths();
        return at;
    }

    private long touchOrders() {
        long read = 0;
        for (int i = 0; i < reductions; i++) {
            read += touch(reduced[i]);
        }
        for (int i = 0; i < additions; i++) {
            Book book = addedTo[i];
            read += book == null ? 0 : book.touch();
        }
        for (int i = 0; i < reductions; i++) {
            DisplayedOrder order = reduced[i];
            if (order != null && order.id != reducedIds[i]) {
                reduced[i] = order.nextInTable;
                read += touch(order.nextInTable);
            }
        }
        for (int i = 0; i < reductions; i++) {
            DisplayedOrder order = reduced[i];
            if (order != null) {
                read += order.level.touch() + touch(order.ahead) + touch(order.behind);
            }
        }
        return read;
    }

    private long touchDepths() {
        long read = 0;
        int count = 0;
        for (int i = 0; i < additions; i++) {
            Book book = addedTo[i];
            if (book != null) {
                addedPrices[count] = addedPrices[i];
                depths[count++] = addedBids[i] ? book.bids() : book.asks();
                read += book.name().word0();
            }
        }
        int searches = count;
        for (int i = 0; i < reductions; i++) {
            DisplayedOrder order = reduced[i];
            if (order != null) {
                depths[count++] = order.level.depth;
            }
        }
        for (int i = 0; i < count; i++) {
            read += depths[i].levelCount();
        }
        for (int i = 0; i < count; i++) {
            read += depths[i].touchArrays() + depths[i].book.touch();
        }
        return read + touchLevels(searches);
    }

    private long touchLevels(int searches) {
        long read = 0;
        for (int i = 0; i < searches; i++) {
            levels[i] = depths[i].find(addedPrices[i]);
        }
        for (int i = 0; i < searches; i++) {
            Level level = levels[i];
            read += level == null ? 0 : level.touch();
        }
        for (int i = 0; i < searches; i++) {
            Level level = levels[i];
            read += level == null ? 0 : touch(level.last);
        }
        return read;
    }

    /** An order may span two cache lines. */
    private static long touch(@Nullable DisplayedOrder order) {
        return order == null ? 0 : order.qty + (order.nextInTable == null ? 0 : 1);
    }
}
