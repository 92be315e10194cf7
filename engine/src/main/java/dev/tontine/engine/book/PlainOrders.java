package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.agrona.collections.IntArrayList;

/**
 * Plain orders, each folded into one node. A plain order is a day or gtc limit order in a stock, of a firm with no risk
 * limits, all displayed at its limit. Most orders end that way, and so never need an {@link Order}. One that a rule
 * asks for is unfolded into one, for the rest of its life.
 *
 * <p>It extends the index and the arena, rather than holding them, so that a command reaches all three from one object.
 */
public final class PlainOrders extends OrderIndex {
    /** No order. */
    public static final int ABSENT = NONE;

    // The fields after the ring and the chain. Those that a cancel reads come first.
    private static final int FIRM_0 = 16;
    private static final int FIRM_1 = 24;
    private static final int ID_0 = 32;
    private static final int ID_1 = 40;
    private static final int ID_2 = 48;
    private static final int QTY = 52;
    private static final int SIDE = 56;
    private static final int LOGIN = 60;
    private static final int PRICE = 64;
    private static final int TIME = 72;
    private static final int DISPLAY_ID = 80;
    private static final int TERMS = 88;
    private static final int FILLED = 92;

    private static final int WORDS = Arena.MOST_WORDS;
    private static final int NODES_A_BLOCK = 32;

    private final NameTable<Firm> firms;
    private final IntArrayList blocks = new IntArrayList();
    private BookSide[] sides = {};
    private int spare = NONE;
    private int folded;

    PlainOrders(NameTable<Firm> firms) {
        this.firms = firms;
    }

    /** The folded order of a firm and id, or {@link #ABSENT}. It may miss one whose hash is another order's too. */
    public int find(long firm0, long firm1, long id0, long id1, long id2) {
        int hash = Orders.hashOf(firm0, firm1, id0, id1, id2);
        int node = head(hash);
        if (tag(node) != hash) {
            node = find(node, hash);
            if (!isFolded(node)) {
                return ABSENT;
            }
        }
        boolean same = idWord0(node) == id0
                && idWord1(node) == id1
                && idWord2(node) == id2
                && firmWord0(node) == firm0
                && firmWord1(node) == firm1;
        return same ? node : ABSENT;
    }

    /** The side for a plain buy or sell, without a branch that a random flow would mispredict half the time. */
    public BookSide sideFor(Instrument stock, long terms) {
        return sides[stock.index << 1 | Terms.sideValue(terms)];
    }

    public BookSide side(int node) {
        return sides[getInt(node, SIDE)];
    }

    public Firm firm(int node) {
        return requireNonNull(firms.find(firmWord0(node), firmWord1(node), 0));
    }

    public long firmWord0(int node) {
        return getLong(node, FIRM_0);
    }

    public long firmWord1(int node) {
        return getLong(node, FIRM_1);
    }

    public long idWord0(int node) {
        return getLong(node, ID_0);
    }

    public long idWord1(int node) {
        return getLong(node, ID_1);
    }

    public long idWord2(int node) {
        return getInt(node, ID_2);
    }

    public long terms(int node) {
        return Terms.unpackOrdinary(getInt(node, TERMS));
    }

    public int filled(int node) {
        return getInt(node, FILLED);
    }

    public long price(int node) {
        return getLong(node, PRICE);
    }

    public int qty(int node) {
        return getInt(node, QTY);
    }

    /** Makes sure that {@link #open} has a node to give. */
    public void makeRoom() {
        if (spare == NONE) {
            addBlockOutOfLine();
        }
    }

    /** The node that {@link #open} will give. */
    public int nextNode() {
        return spare;
    }

    /** Starts an order, which the caller must {@link #name}, {@link #describe} and display. */
    public int open(int hash) {
        int node = spare;
        spare = chain(node);
        folded++;
        add(node, hash);
        return node;
    }

    /** Gives an order its firm and its id, which has at most 20 characters. */
    public void name(int node, long firm0, long firm1, long id0, long id1, long id2) {
        putLong(node, FIRM_0, firm0);
        putLong(node, FIRM_1, firm1);
        putLong(node, ID_0, id0);
        putLong(node, ID_1, id1);
        putInt(node, ID_2, (int) id2);
    }

    public void describe(int node, BookSide side, long terms, int login, int qty) {
        putInt(node, SIDE, side.index);
        putInt(node, TERMS, Terms.packOrdinary(terms));
        putInt(node, FILLED, 0);
        putInt(node, LOGIN, login);
        resize(node, qty);
    }

    public void addFilled(int node, int qty) {
        putInt(node, FILLED, filled(node) + qty);
    }

    /** Ends an order that is out of the book. */
    public void close(int node) {
        remove(node);
        folded--;
        release(node);
    }

    void list(Instrument instrument) {
        if (instrument.asks.index >= sides.length) {
            sides = Arrays.copyOf(sides, 2 * sides.length + 2);
        }
        sides[instrument.bids.index] = instrument.bids;
        sides[instrument.asks.index] = instrument.asks;
    }

    /** How many there are. */
    public int count() {
        return folded;
    }

    /** Whether the node of an order or other entry is a folded order. */
    boolean isFolded(int node) {
        return (tag(node) & FOLDED) != 0;
    }

    /** Visits them in the order of memory. */
    void forEach(IntConsumer action) {
        blocks.forEachInt(first -> {
            for (int node = first; node < first + NODES_A_BLOCK * WORDS; node += WORDS) {
                if (isFolded(node)) {
                    action.accept(node);
                }
            }
        });
    }

    long time(int node) {
        return getLong(node, TIME);
    }

    long displayId(int node) {
        return getLong(node, DISPLAY_ID);
    }

    void place(int node, long price, long time, long displayId) {
        putLong(node, PRICE, price);
        putLong(node, TIME, time);
        putLong(node, DISPLAY_ID, displayId);
    }

    public void resize(int node, int qty) {
        putInt(node, QTY, qty);
    }

    /** Fills in an order that has no modifiers or other parts. */
    void copyTo(int node, Firm firm, Order order) {
        order.firm = firm;
        order.side = side(node);
        order.instrument = order.side.instrument;
        order.terms = terms(node);
        order.id(idWord0(node), idWord1(node), idWord2(node));
        order.filled = filled(node);
        order.login = getInt(node, LOGIN);
        order.qty = qty(node);
        order.limit = price(node);
        order.price = order.limit;
        order.retime(time(node));
        order.displayId = displayId(node);
        order.lane = Entry.DISPLAYED;
    }

    /** Stops holding an order. Its node stays in the book and the index, until it is released. */
    void lend(int node) {
        tag(node, tag(node) & ~FOLDED);
        folded--;
    }

    void release(int node) {
        chain(node, spare);
        spare = node;
    }

    private void addBlockOutOfLine() {
        int first = allocate(NODES_A_BLOCK * WORDS);
        blocks.addInt(first);
        makeRoomFor(NODES_A_BLOCK);
        for (int i = NODES_A_BLOCK - 1; i >= 0; i--) {
            release(first + i * WORDS);
        }
    }
}
