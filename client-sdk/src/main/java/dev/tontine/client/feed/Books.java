package dev.tontine.client.feed;

import dev.tontine.schema.Internal;
import dev.tontine.schema.feed.AuctionIndicationDecoder;
import dev.tontine.schema.feed.BandState;
import dev.tontine.schema.feed.BestBidOfferDecoder;
import dev.tontine.schema.feed.ClosingImbalanceDecoder;
import dev.tontine.schema.feed.InstrumentStatusDecoder;
import dev.tontine.schema.feed.LimitStatusDecoder;
import dev.tontine.schema.feed.MessageHeaderDecoder;
import dev.tontine.schema.feed.OrderAddedDecoder;
import dev.tontine.schema.feed.OrderReducedDecoder;
import dev.tontine.schema.feed.PriceBandsDecoder;
import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.feed.SnapshotBeginDecoder;
import dev.tontine.schema.feed.SnapshotEndDecoder;
import dev.tontine.schema.feed.TradeBustedDecoder;
import dev.tontine.schema.feed.TradePrintedDecoder;
import dev.tontine.schema.feed.UpdateEndDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Every instrument's book, built from the feed's messages. A {@link FeedClient} has its own; use this class directly
 * only for messages that arrive some other way.
 *
 * <p>It allocates only when a book grows beyond its previous size. The exception is when all the books together have
 * room for a million prices: a side that shrinks then frees its spare room.
 */
public final class Books {
    private static final FeedListener NO_LISTENER = new FeedListener() {};
    private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;
    // Fewer messages than fit in this have too few waits to overlap.
    private static final int MIN_PREFETCH_BYTES = 512;

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final InstrumentStatusDecoder status = new InstrumentStatusDecoder();
    private final OrderAddedDecoder added = new OrderAddedDecoder();
    private final OrderReducedDecoder reduced = new OrderReducedDecoder();
    private final TradePrintedDecoder trade = new TradePrintedDecoder();
    private final TradeBustedDecoder bust = new TradeBustedDecoder();
    private final AuctionIndicationDecoder indication = new AuctionIndicationDecoder();

    private final PriceBandsDecoder bands = new PriceBandsDecoder();
    private final LimitStatusDecoder limitStatus = new LimitStatusDecoder();
    private final ClosingImbalanceDecoder closingImbalance = new ClosingImbalanceDecoder();
    private final Long2ObjectHashMap<Book> byHash = new Long2ObjectHashMap<>();
    private final List<Book> listed = new ArrayList<>();
    private final List<Book> listedView = Collections.unmodifiableList(listed);
    private final ArrayDeque<Book> changed = new ArrayDeque<>();
    private final FeedListener listener;
    private final LevelPool levels = new LevelPool();
    private final BookPrefetcher prefetcher = new BookPrefetcher(this);
    private OrderTable orders = new OrderTable();
    private FeedListener activeListener;

    /** Creates an empty set of books. The listener is called for each change, except while a snapshot loads. */
    public Books(FeedListener listener) {
        this.listener = listener;
        activeListener = listener;
    }

    /** The books, in the order that their instruments were listed. */
    public List<Book> all() {
        return listedView;
    }

    /** An instrument's book, if it is listed. Keep the result: looking it up allocates. */
    public Optional<Book> find(String symbol) {
        Name name = Name.of(symbol);
        return Optional.ofNullable(find(name.word0(), name.word1(), name.word2()))
                .filter(book -> book.listed);
    }

    /**
     * Applies one message of a snapshot or of the live stream. An unknown kind of message is ignored.
     *
     * @param offset where its SBE header starts
     * @throws IllegalStateException if the message names an order that is not in the book, as after a gap
     */
    public void apply(DirectBuffer buffer, int offset) {
        switch (Framing.templateId(buffer, offset)) {
            case OrderAddedDecoder.TEMPLATE_ID ->
                add(bookAt(buffer, offset), added.wrapAndApplyHeader(buffer, offset, header));
            case OrderReducedDecoder.TEMPLATE_ID -> reduce(reduced.wrapAndApplyHeader(buffer, offset, header));
            case TradePrintedDecoder.TEMPLATE_ID ->
                activeListener.onTrade(bookAt(buffer, offset), trade.wrapAndApplyHeader(buffer, offset, header));
            case TradeBustedDecoder.TEMPLATE_ID ->
                activeListener.onBust(
                        bookAt(buffer, offset),
                        bust.wrapAndApplyHeader(buffer, offset, header).number());
            case InstrumentStatusDecoder.TEMPLATE_ID ->
                setStatus(bookAt(buffer, offset), status.wrapAndApplyHeader(buffer, offset, header));
            case AuctionIndicationDecoder.TEMPLATE_ID ->
                indicate(bookAt(buffer, offset), indication.wrapAndApplyHeader(buffer, offset, header));
            case PriceBandsDecoder.TEMPLATE_ID ->
                setBands(bookAt(buffer, offset), bands.wrapAndApplyHeader(buffer, offset, header));
            case LimitStatusDecoder.TEMPLATE_ID ->
                setLimitStatus(bookAt(buffer, offset), limitStatus.wrapAndApplyHeader(buffer, offset, header));
            case ClosingImbalanceDecoder.TEMPLATE_ID ->
                setClosingImbalance(
                        bookAt(buffer, offset), closingImbalance.wrapAndApplyHeader(buffer, offset, header));
            case BestBidOfferDecoder.TEMPLATE_ID -> activeListener.onBestBidOffer(bookAt(buffer, offset));
            case UpdateEndDecoder.TEMPLATE_ID -> endUpdate();
            case SnapshotBeginDecoder.TEMPLATE_ID -> beginSnapshot();
            case SnapshotEndDecoder.TEMPLATE_ID -> {
                endUpdate();
                activeListener = listener;
            }
            default -> {}
        }
    }

    /**
     * For Tontine's own use. Warms the processor's cache for some of the whole messages between two offsets, and returns
     * the offset at which to call again.
     *
     * @hidden
     */
    @Internal
    @SuppressWarnings("InvalidBlockTag") // Javadoc allows it on a method.
    public int prefetch(DirectBuffer buffer, int from, int to) {
        return to - from < MIN_PREFETCH_BYTES ? to : prefetcher.fetch(buffer, from, to, orders);
    }

    /** Nearly always the book of the symbol that opens a message. Finding it reads no book. */
    @Nullable
    Book firstWithHashAt(DirectBuffer buffer, int offset) {
        int symbolAt = offset + Framing.HEADER_LENGTH;
        return byHash.get(hash(
                buffer.getLong(symbolAt, Framing.ORDER),
                buffer.getLong(symbolAt + Long.BYTES, Framing.ORDER),
                buffer.getLong(symbolAt + 2 * Long.BYTES, Framing.ORDER)));
    }

    private void add(Book book, OrderAddedDecoder message) {
        DisplayedOrder behind = message.aheadOfId() == 0 ? null : orders.get(message.aheadOfId());
        Level level = (message.side() == QuoteSide.BID ? book.bids() : book.asks()).open(message.price());
        DisplayedOrder order = orders.add(message.id(), level);
        order.qty = message.qty();
        level.add(order, behind);
        noteChange(book);
        activeListener.onOrderAdded(book, order);
    }

    private void reduce(OrderReducedDecoder message) {
        DisplayedOrder order = orders.get(message.id());
        Level level = order.level;
        Book book = level.depth.book;
        level.reduce(order, message.qtyLeft());
        if (order.qty == 0) {
            orders.remove(order);
        }
        if (level.orderCount() == 0) {
            level.depth.close(level);
        }
        noteChange(book);
        activeListener.onOrderReduced(book, order);
    }

    private void setStatus(Book book, InstrumentStatusDecoder message) {
        if (!book.listed) {
            book.listed = true;
            listed.add(book);
        }
        if (book.phase != message.phase()) {
            book.closingImbalance = Book.NO_IMBALANCE;
        }
        book.phase = message.phase();
        book.halted = message.conditions().halted();
        book.shortSaleRestricted = message.conditions().shortSaleRestricted();
        activeListener.onStatus(book);
    }

    private void indicate(Book book, AuctionIndicationDecoder message) {
        book.indicativePrice = message.price();
        book.pairedQty = message.pairedQty();
        book.imbalance = message.imbalance();
        activeListener.onIndication(book);
    }

    private void setBands(Book book, PriceBandsDecoder message) {
        book.lowerBand = message.lower();
        book.upperBand = message.upper();
        activeListener.onBands(book);
    }

    private void setLimitStatus(Book book, LimitStatusDecoder message) {
        book.bandState = message.state();
        boolean paused = book.bandState == BandState.PAUSED;
        book.lowerCollar = paused ? message.lower() : Prices.ABSENT;
        book.upperCollar = paused ? message.upper() : Prices.ABSENT;
        activeListener.onLimitStatus(book);
    }

    private void setClosingImbalance(Book book, ClosingImbalanceDecoder message) {
        book.closingImbalance = message.imbalance();
        activeListener.onClosingImbalance(book);
    }

    private void noteChange(Book book) {
        if (!book.depthChanged) {
            book.depthChanged = true;
            changed.addLast(book);
        }
    }

    private void endUpdate() {
        for (Book book = changed.poll(); book != null; book = changed.poll()) {
            book.depthChanged = false;
            activeListener.onDepthChanged(book);
        }
    }

    private void beginSnapshot() {
        activeListener = NO_LISTENER;
        listed.forEach(Book::clear);
        listed.clear();
        changed.clear();
        levels.clear();
        orders = new OrderTable();
    }

    /** The book of the symbol that opens a message. */
    private Book bookAt(DirectBuffer buffer, int offset) {
        int symbolAt = offset + Framing.HEADER_LENGTH;
        long word0 = buffer.getLong(symbolAt, Framing.ORDER);
        long word1 = buffer.getLong(symbolAt + Long.BYTES, Framing.ORDER);
        long word2 = buffer.getLong(symbolAt + 2 * Long.BYTES, Framing.ORDER);
        Book book = find(word0, word1, word2);
        if (book == null) {
            long hash = hash(word0, word1, word2);
            book = new Book(new Name(word0, word1, word2), byHash.get(hash), levels);
            byHash.put(hash, book);
        }
        return book;
    }

    private @Nullable Book find(long word0, long word1, long word2) {
        for (Book book = byHash.get(hash(word0, word1, word2)); book != null; book = book.nextWithSameHash) {
            Name name = book.name();
            if (name.word0() == word0 && name.word1() == word1 && name.word2() == word2) {
                return book;
            }
        }
        return null;
    }

    private static long hash(long word0, long word1, long word2) {
        return (word0 * HASH_FACTOR + word1) * HASH_FACTOR + word2;
    }
}
