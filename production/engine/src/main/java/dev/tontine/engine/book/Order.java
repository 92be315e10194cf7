package dev.tontine.engine.book;

import dev.tontine.schema.OrderType;
import dev.tontine.schema.text.Name;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A live order, quote side or commitment, of any type and in any book. It is its own entry in the book. The inherited
 * {@code qty} is its shown part while a reserve order rests, and otherwise all of its shares here.
 */
public final class Order extends Entry {
    /** The largest quantity (GEN-1). */
    public static final int MAX_QTY = 5_000_000;

    // The id's 20 characters.
    public long id0;
    public long id1;
    public int id2;

    /** See {@link Terms}. */
    public long terms;

    /**
     * The limit as sent. For a market order, its firm's price band, or else {@link Price#FLOOR} or
     * {@link Price#CEILING}. For a complex order, the net price of a unit.
     */
    public long limit;

    /**
     * The order's time priority. The inherited {@code time} is its displayed part's, which is renewed at each refill.
     */
    public long sequence;

    /** The id under which the public sees its displayed shares. */
    public long displayId;

    public Instrument instrument;
    public Firm firm;

    /** The side of the book that it rests on. */
    public BookSide side;

    public int login;
    public int filled;

    /** Whether a displayed short order has the exception of SHO-8. */
    public boolean excepted;

    @Nullable
    Extras extras;

    long exposure;
    int moveIndex = RepricedOrders.UNMOVED;
    boolean live;
    // Whether a cancel can find the order by id.
    boolean findable;
    // Whether the order is in its firm's list, and in the index by id if it is findable.
    boolean indexed;

    // The order's neighbours among its firm's live orders. Once it has ended, the first is the next order in the pool.
    @Nullable
    Order olderOfFirm;

    @Nullable
    Order newerOfFirm;

    /** Makes an order outside the pool, to stand for a cross or a leg that never rests. */
    public Order(Instrument instrument, Firm firm) {
        super(null);
        this.instrument = instrument;
        this.firm = firm;
        side = instrument.bids;
    }

    public void assign(Instrument newInstrument, Firm newFirm, long newTerms) {
        instrument = newInstrument;
        firm = newFirm;
        terms = newTerms;
        side = newInstrument.sideFor(newTerms);
    }

    public void id(long word0, long word1, long word2) {
        id0 = word0;
        id1 = word1;
        id2 = (int) word2;
    }

    public void id(Name id) {
        id(id.word0(), id.word1(), id.word2());
    }

    public boolean isBuy() {
        return Terms.isBuy(terms);
    }

    /** Whether the side is {@code short}. False for {@code short-exempt}. */
    public boolean isShort() {
        return Terms.isShort(terms);
    }

    public OrderType type() {
        return Terms.type(terms);
    }

    public boolean is(OrderType type) {
        return Terms.is(terms, type);
    }

    public boolean isMarket() {
        return Terms.isMarket(terms);
    }

    public boolean isMidpoint() {
        return Terms.isMidpoint(terms);
    }

    public boolean isBlock() {
        return Terms.isBlock(terms);
    }

    public boolean isPeg() {
        return Terms.isPeg(terms);
    }

    public boolean isComplex() {
        return is(OrderType.COMPLEX);
    }

    /** The limit after the bands (LULD-2) and any peg (ORD-14), or {@link Price#NONE} for a peg with no price. */
    public long limitInForce() {
        return extras != null && isPeg() ? extras.pegPrice : side.withinBand(limit);
    }

    /** The working price, or {@link Price#NONE}. */
    public long workingPrice() {
        return isResting() || reserve() != null ? price : Price.NONE;
    }

    public @Nullable Extras extras() {
        return extras;
    }

    public long discretion() {
        return extras == null ? Price.NONE : extras.discretion;
    }

    public boolean isPostOnly() {
        return extras != null && extras.postOnly;
    }

    public int minQty() {
        return extras == null ? 0 : extras.minQty;
    }

    /** The stop price, or {@link Price#NONE} once the order has entered the book. */
    public long stop() {
        return extras == null ? Price.NONE : extras.stop;
    }

    public List<Leg> legs() {
        return extras == null ? List.of() : extras.legs;
    }

    public int show() {
        return extras == null ? 0 : extras.show;
    }

    public int mtv() {
        return extras == null ? 0 : extras.mtv;
    }

    public boolean mtvLocal() {
        return extras != null && extras.mtvLocal;
    }

    public @Nullable Firm directed() {
        return extras == null ? null : extras.directed;
    }

    public @Nullable Entry reserve() {
        return extras == null ? null : extras.reserve;
    }

    public @Nullable Routes routes() {
        return extras == null ? null : extras.routes;
    }

    /** The shares at this venue, including the reserve but not those routed away. */
    public int here() {
        Entry reserve = reserve();
        return reserve == null ? qty : qty + reserve.qty;
    }

    public int away() {
        Routes routes = routes();
        return routes == null ? 0 : routes.qty();
    }

    public int leaves() {
        return here() + away();
    }

    /** The order's part of its firm's exposure, if the firm has risk limits. */
    public long exposure() {
        return exposure;
    }

    public int shown() {
        return isDisplayed() ? qty : 0;
    }

    /**
     * Whether the order has a place in the lit or block book, rather than being queued, a stop, incoming or all away.
     */
    public boolean isResting() {
        return isPlaced() && !isIn(Lane.WAITING) && !isIn(Lane.STOPS);
    }

    boolean is(long firm0, long firm1, long word0, long word1, long word2) {
        return ((id0 ^ word0) | (id1 ^ word1) | (id2 ^ word2) | (firm.word0 ^ firm0) | (firm.word1 ^ firm1)) == 0;
    }
}
