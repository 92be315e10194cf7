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

/** One order, one side of a cross or a quote, or one leg of a complex order. It is pooled, so keep none beyond a report. */
public final class Order {
    static final char NEW = '0';
    static final char PARTLY_FILLED = '1';
    static final char FILLED = '2';
    static final char DONE = '3';
    static final char CANCELLED = '4';
    static final char PENDING_CANCEL = '6';
    static final char REJECTED = '8';

    /** The value of Side where it is not known. */
    static final char UNDISCLOSED = '7';

    // Tags of a checkpoint that FIX has none for.
    private static final int FIRM = 2;
    private static final int NAMES = 3;
    private static final int BUSTED = 4;
    private static final int VALUE = 5;
    private static final int EVENTS = 7;
    private static final int CANCEL = 8;
    private static final int LASTING = 9;
    private static final int SERIES = 10;
    private static final int AWAY = 12;
    private static final int CANCELLED_QTY = 13;
    private static final int CANCEL_PENDING = 15;
    private static final int QUOTE_REQUEST = 16;
    private static final int SHARES_ID = 17;

    final OrderKey key = new OrderKey();

    /** The session that entered it, or nothing if none did. */
    final Text login = new Text();

    final Text clOrdId = new Text();

    /** The tags that it was entered with. */
    final Fields terms = new Fields();

    char side;
    char status;
    long price;
    int qty;
    int leaves;
    long filled;
    long busted;

    /** What its fills cost, in millionths of a dollar. */
    long value;

    /** Its shares that are at other venues. */
    int away;

    /** From format 2, the shares that a cancel took while others were away. They stay in its OrderQty. */
    int cancelledQty;

    /** From format 2, whether all its open shares are to be cancelled if they come back. */
    boolean cancelPending;

    int events;
    boolean lasting;

    /** On a drop copy of all firms, whether another firm has had its id today. Its OrderID then names its firm. */
    boolean sharesId;

    /** From format 2, for a quote's side, the id of the request that set it. */
    final Text quoteRequest = new Text(0);

    /** The ClOrdID and OrigClOrdID of a cancel that waits for shares that are away. */
    @Nullable
    Fields cancel;

    /** A complex order's. */
    List<Order> legs = List.of();

    /** Where the {@link OrderStore} has it. */
    final OrderStore.Place place = new OrderStore.Place();

    /** Makes it a new order, with no terms. */
    Order reset(OrderKey names, Text newLogin) {
        key.set(names);
        login.set(newLogin);
        clOrdId.set(names.id);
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
        lasting = false;
        sharesId = false;
        quoteRequest.clear();
        cancel = null;
        legs = List.of();
        return this;
    }

    /** Takes its ClOrdID and its side from its terms, once those are filled in. */
    Order takeTerms() {
        if (terms.has(Tag.CL_ORD_ID)) {
            terms.read(Tag.CL_ORD_ID, clOrdId);
        }
        side = terms.character(Tag.SIDE, UNDISCLOSED);
        return this;
    }

    /** The engine's id for it. */
    public Text id() {
        return key.id;
    }

    /** The engine's symbol, or nothing before it is accepted. */
    public Text symbol() {
        return key.symbol;
    }

    /** The tags that it was entered with, which the caller must not change. */
    public Fields terms() {
        return terms;
    }

    /** Its Side (54). */
    public char side() {
        return side;
    }

    public boolean isComplex() {
        return !legs.isEmpty();
    }

    public boolean isLive() {
        return leaves > 0;
    }

    /** The shares of its trades that were busted. The engine still counts them as filled. */
    public long bustedQty() {
        return busted;
    }

    void addLeg(Order leg) {
        legs = Stream.concat(legs.stream(), Stream.of(leg)).toList();
    }

    /** While it lives, its quantity is what has filled and what is open. */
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

    /** No shares return, so the quantity falls. */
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

    /** To the nearest millionth. */
    long averagePrice() {
        return filled == 0 ? 0 : Math.floorDiv(value + filled / 2, filled);
    }

    /**
     * Writes it as lines of a checkpoint.
     *
     * @param line where to make the first, which may hold tags of the caller's above 1000
     * @param names the ClOrdIDs that name it
     * @param whole whether to add what the short checkpoint of format 1 lacks. That has every number, even a 0
     */
    void save(Fields line, List<String> names, boolean whole, Consumer<Fields> checkpoint) {
        line.add(FIRM, key.firm)
                .add(Tag.ORDER_ID, key.id)
                .add(Tag.SENDER_SUB_ID, login)
                .add(Tag.CL_ORD_ID, clOrdId)
                .add(Tag.SIDE, side)
                .add(SERIES, key.symbol)
                .add(Tag.ORD_STATUS, status)
                .add(Tag.PRICE, price)
                .add(Tag.ORDER_QTY, qty);
        addNumber(line, Tag.LEAVES_QTY, leaves, whole);
        addNumber(line, Tag.CUM_QTY, filled, whole);
        addNumber(line, BUSTED, busted, whole);
        addNumber(line, VALUE, value, whole);
        line.add(EVENTS, events).flag(LASTING, lasting).flag(CANCEL, cancel != null);
        addNumber(line, NAMES, names.size(), whole);
        addNumber(line, Tag.NO_LEGS, legs.size(), whole);
        if (whole) {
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
        for (int i = 0; i < names.size(); i++) {
            checkpoint.accept(line.clear().add(Tag.CL_ORD_ID, names.get(i)));
        }
        for (int i = 0; i < legs.size(); i++) {
            legs.get(i).save(line.clear(), List.of(), whole, checkpoint);
        }
    }

    /** Reads what {@link #save} wrote, from its first line, and adds its ClOrdIDs to a list. */
    Order restore(Fields saved, Lines checkpoint, List<String> names) {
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
        lasting = saved.isSet(LASTING);
        sharesId = saved.isSet(SHARES_ID);
        saved.read(QUOTE_REQUEST, quoteRequest);
        boolean hasCancel = saved.isSet(CANCEL);
        long nameCount = saved.number(NAMES);
        long legCount = saved.number(Tag.NO_LEGS);
        terms.clear().addAll(checkpoint.next());
        cancel = hasCancel ? new Fields().addAll(checkpoint.next()) : null;
        for (long i = 0; i < nameCount; i++) {
            names.add(checkpoint.next().valueAt(0));
        }
        legs = List.of();
        for (long i = 0; i < legCount; i++) {
            addLeg(new Order().restore(checkpoint.next(), checkpoint, names));
        }
        return this;
    }

    private static void addNumber(Fields line, int tag, long number, boolean unlessZero) {
        if (number != 0 || !unlessZero) {
            line.add(tag, number);
        }
    }
}
