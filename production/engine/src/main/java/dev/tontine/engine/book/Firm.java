package dev.tontine.engine.book;

import dev.tontine.schema.text.Name;
import org.jspecify.annotations.Nullable;

/** A member firm, and its live orders. */
public final class Firm extends Named {
    public final int index;
    public final Name commitmentId;
    public boolean marketMaker;
    public int liveOrders;

    /** Null until an operator sets anything, so that other firms pay nothing for risk checks. */
    public @Nullable RiskLimits risk;

    @Nullable
    Order newestOrder;

    private final Name bidId;
    private final Name askId;
    private final long nameBits;
    // A bit for each login, modulo 64, that has entered an order since the firm last had none.
    private long logins;

    Firm(Name name, int index) {
        super(name);
        this.index = index;
        nameBits = -1L >>> (Long.numberOfLeadingZeros(word0) & -Byte.SIZE);
        bidId = Name.of(name + ".bid");
        askId = Name.of(name + ".ask");
        commitmentId = Name.of(name + ".ccs");
    }

    public static Name nameOf(@Nullable Firm firm) {
        return firm == null ? Name.EMPTY : firm.name;
    }

    /** Whether an id is reserved for the firm's quotes or commitments, so that no order may use it. */
    public boolean reserves(long id0, long id1, long id2) {
        if ((id0 & nameBits) != word0) {
            return false;
        }
        return is(bidId, id0, id1, id2) || is(askId, id0, id1, id2) || is(commitmentId, id0, id1, id2);
    }

    public Name quoteId(boolean buy) {
        return buy ? bidId : askId;
    }

    /** Whether the firm may have a live order from this login. False positives are rare. */
    public boolean mayHaveOrdersOf(int login) {
        return newestOrder != null && (logins & 1L << login) != 0;
    }

    void add(Order order) {
        liveOrders++;
        Order older = newestOrder;
        order.olderOfFirm = older;
        order.newerOfFirm = null;
        newestOrder = order;
        if (older == null) {
            logins = 0;
        } else {
            older.newerOfFirm = order;
        }
        logins |= 1L << order.login;
    }

    void remove(Order order) {
        liveOrders--;
        Order older = order.olderOfFirm;
        Order newer = order.newerOfFirm;
        if (older != null) {
            older.newerOfFirm = newer;
        }
        if (newer != null) {
            newer.olderOfFirm = older;
        } else {
            newestOrder = older;
        }
    }

    private static boolean is(Name id, long id0, long id1, long id2) {
        return id.word0() == id0 && id.word1() == id1 && id.word2() == id2;
    }
}
