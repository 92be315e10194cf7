package dev.tontine.gateway.ledger;

import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.text.Prices;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An order, one side of a cross or a quote, or one leg of a complex order. Pooled: keep no reference beyond a report. */
public final class Order {
    static final char NEW = '0';
    static final char PARTLY_FILLED = '1';
    static final char FILLED = '2';
    static final char DONE = '3';
    static final char CANCELLED = '4';
    static final char PENDING_CANCEL = '6';
    static final char REJECTED = '8';

    /** The value of Side (54) for a side that is not known. */
    public static final char UNDISCLOSED = '7';

    // Checkpoint tags for the fields that FIX has no tag for.
    private static final int FIRM = 2;
    private static final int CL_ORD_IDS = 3;
    private static final int BUSTED = 4;
    private static final int VALUE = 5;
    private static final int EVENTS = 7;
    private static final int CANCEL = 8;
    private static final int OUTLASTS_DAY = 9;
    private static final int SERIES = 10;
    private static final int AWAY = 12;
    private static final int CANCELLED_QTY = 13;
    private static final int CANCEL_PENDING = 15;
    private static final int QUOTE_REQUEST = 16;
    private static final int SHARES_ID = 17;

    final OrderKey key = new OrderKey();

    /** The login that entered the order through a gateway, or empty for an external order. */
    final Text login = new Text();

    final Text clOrdId = new Text();

    /** The tags that the order was entered with. */
    final Fields terms = new Fields();

    char side;
    char status;
    long price;
    int qty;
    int leaves;
    long filled;
    long busted;

    /** The total value of the fills, in millionths of a dollar. */
    long value;

    /** The shares that are routed to other venues. */
    int away;

    /** From format 2, the shares that a cancel removed while others were away. OrderQty still includes them. */
    int cancelledQty;

    /** From format 2, whether every open share is to be cancelled if it comes back from a route. */
    boolean cancelPending;

    int events;
    boolean outlastsDay;

    /** On a drop copy of all firms, whether another firm has used this id today. The OrderID then includes the firm. */
    boolean sharesId;

    /** From format 2, for one side of a quote, the id of the request that set it. */
    final Text quoteRequest = new Text(0);

    /** The ClOrdID and OrigClOrdID of a cancel that is waiting for routed shares. */
    @Nullable
    Fields cancel;

    /** Empty unless this is a complex order. */
    List<Order> legs = List.of();

    final OrderStore.Place place = new OrderStore.Place();

    /** Reinitialises this instance as a new order with no terms. */
    Order reset(OrderKey newKey, Text newLogin) {
        key.set(newKey);
        login.set(newLogin);
        clOrdId.set(newKey.id);
        terms.clear();
        side = UNDISCLOSED;
        status = NEW;
        price = Prices.ABSENT;
        qty = 0;
        leaves = 0;
        filled = 0;
        busted = 0;
        value = 0;
        away = 0;
        cancelledQty = 0;
        cancelPending = false;
        events = 0;
        outlastsDay = false;
        sharesId = false;
        quoteRequest.clear();
        cancel = null;
        legs = List.of();
        return this;
    }

    /** Sets the ClOrdID and the side from the terms, once those are filled in. */
    Order takeTerms() {
        if (terms.has(Tag.CL_ORD_ID)) {
            terms.read(Tag.CL_ORD_ID, clOrdId);
        }
        side = terms.character(Tag.SIDE, UNDISCLOSED);
        return this;
    }

    /** The engine's id for the order. */
    public Text id() {
        return key.id;
    }

    /** The engine's symbol, or empty until the order is accepted. */
    public Text symbol() {
        return key.symbol;
    }

    /** The tags that the order was entered with. The caller must not change them. */
    public Fields terms() {
        return terms;
    }

    /** The value of Side (54). */
    public char side() {
        return side;
    }

    public boolean isComplex() {
        return !legs.isEmpty();
    }

    public boolean isLive() {
        return leaves > 0;
    }

    /** The shares of busted trades, which the engine still counts as filled. */
    public long bustedQty() {
        return busted;
    }

    void addLeg(Order leg) {
        legs = Stream.concat(legs.stream(), Stream.of(leg)).toList();
    }

    /** Sets LeavesQty, and derives OrderQty and OrdStatus from it. */
    void setLeaves(int open) {
        leaves = open;
        qty = (int) Math.min(Integer.MAX_VALUE, filled + open + cancelledQty);
        status = open == 0 ? FILLED : filled > 0 ? PARTLY_FILLED : NEW;
    }

    void fill(int shares, long fillPrice, int open) {
        filled += shares;
        value += shares * fillPrice;
        setLeaves(open);
    }

    /** A bust returns no shares to the book, so OrderQty falls. */
    void bust(int shares, long fillPrice) {
        filled -= shares;
        busted += shares;
        value -= shares * fillPrice;
        qty -= shares;
        if (filled == 0 && (status == FILLED || status == PARTLY_FILLED)) {
            status = isLive() ? NEW : CANCELLED;
        }
    }

    void end(char finalStatus) {
        leaves = 0;
        status = finalStatus;
        cancelPending = false;
    }

    boolean hasTraded() {
        return filled + busted > 0 || !legs.isEmpty();
    }

    /** AvgPx, to the nearest millionth. */
    long averagePrice() {
        return filled == 0 ? 0 : Math.floorDiv(value + filled / 2, filled);
    }

    /**
     * Writes the order as lines of a checkpoint.
     *
     * @param line the first line, which may already hold the caller's tags above 1000
     * @param clOrdIds the ClOrdIDs that refer to the order
     * @param full false for format 1's short checkpoint, which lacks the newer fields and writes even zeros
     */
    void save(Fields line, List<String> clOrdIds, boolean full, Consumer<Fields> checkpoint) {
        line.add(FIRM, key.firm)
                .add(Tag.ORDER_ID, key.id)
                .add(Tag.SENDER_SUB_ID, login)
                .add(Tag.CL_ORD_ID, clOrdId)
                .add(Tag.SIDE, side)
                .add(SERIES, key.symbol)
                .add(Tag.ORD_STATUS, status)
                .add(Tag.PRICE, price)
                .add(Tag.ORDER_QTY, qty);
        addNumber(line, Tag.LEAVES_QTY, leaves, full);
        addNumber(line, Tag.CUM_QTY, filled, full);
        addNumber(line, BUSTED, busted, full);
        addNumber(line, VALUE, value, full);
        line.add(EVENTS, events).flag(OUTLASTS_DAY, outlastsDay).flag(CANCEL, cancel != null);
        addNumber(line, CL_ORD_IDS, clOrdIds.size(), full);
        addNumber(line, Tag.NO_LEGS, legs.size(), full);
        if (full) {
            line.addUnlessZero(AWAY, away)
                    .addUnlessZero(CANCELLED_QTY, cancelledQty)
                    .flag(CANCEL_PENDING, cancelPending)
                    .flag(SHARES_ID, sharesId)
                    .add(QUOTE_REQUEST, quoteRequest);
        }
        checkpoint.accept(line);
        checkpoint.accept(terms);
        if (cancel != null) {
            checkpoint.accept(cancel);
        }
        for (int i = 0; i < clOrdIds.size(); i++) {
            checkpoint.accept(line.clear().add(Tag.CL_ORD_ID, clOrdIds.get(i)));
        }
        for (int i = 0; i < legs.size(); i++) {
            legs.get(i).save(line.clear(), List.of(), full, checkpoint);
        }
    }

    /** Reads what {@link #save} wrote, given its first line, and adds the order's ClOrdIDs to a list. */
    Order restore(Fields saved, Lines checkpoint, List<String> clOrdIds) {
        saved.read(FIRM, key.firm);
        saved.read(Tag.ORDER_ID, key.id);
        saved.read(SERIES, key.symbol);
        saved.read(Tag.SENDER_SUB_ID, login);
        saved.read(Tag.CL_ORD_ID, clOrdId);
        side = saved.character(Tag.SIDE, UNDISCLOSED);
        status = saved.character(Tag.ORD_STATUS, NEW);
        price = saved.number(Tag.PRICE);
        qty = (int) saved.number(Tag.ORDER_QTY);
        leaves = (int) saved.number(Tag.LEAVES_QTY);
        filled = saved.number(Tag.CUM_QTY);
        busted = saved.number(BUSTED);
        value = saved.number(VALUE);
        away = (int) saved.number(AWAY);
        cancelledQty = (int) saved.number(CANCELLED_QTY);
        cancelPending = saved.isSet(CANCEL_PENDING);
        events = (int) saved.number(EVENTS);
        outlastsDay = saved.isSet(OUTLASTS_DAY);
        sharesId = saved.isSet(SHARES_ID);
        saved.read(QUOTE_REQUEST, quoteRequest);
        boolean hasCancel = saved.isSet(CANCEL);
        long clOrdIdCount = saved.number(CL_ORD_IDS);
        long legCount = saved.number(Tag.NO_LEGS);
        terms.clear().addAll(checkpoint.next());
        cancel = hasCancel ? new Fields().addAll(checkpoint.next()) : null;
        for (long i = 0; i < clOrdIdCount; i++) {
            clOrdIds.add(checkpoint.next().valueAt(0));
        }
        legs = List.of();
        for (long i = 0; i < legCount; i++) {
            addLeg(new Order().restore(checkpoint.next(), checkpoint, clOrdIds));
        }
        return this;
    }

    private static void addNumber(Fields line, int tag, long number, boolean unlessZero) {
        if (number != 0 || !unlessZero) {
            line.add(tag, number);
        }
    }
}
