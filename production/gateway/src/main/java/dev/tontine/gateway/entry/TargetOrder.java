package dev.tontine.gateway.entry;

import dev.tontine.gateway.ledger.Order;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;

/** What a cancel or a replace needs to know about the order that it targets. Instances are reused. */
final class TargetOrder {
    final Text id = new Text();

    /** The tags that the order was entered with. Empty if the order's reports have been lost. */
    final Fields terms = new Fields();

    /** The engine's symbol, once the venue has accepted the order. */
    final Text symbol = new Text();

    char side;
    long bustedQty;
    boolean mayBeLive;
    boolean isComplex;

    TargetOrder set(Order order) {
        isComplex = order.isComplex();
        return set(order.id(), order.terms(), order.symbol(), order.side(), order.bustedQty(), order.isLive());
    }

    TargetOrder set(TargetOrder other) {
        isComplex = other.isComplex;
        return set(other.id, other.terms, other.symbol, other.side, other.bustedQty, other.mayBeLive);
    }

    /** Sets the fields from an order that is about to be sent. */
    TargetOrder setNew(Text newId, Fields newTerms) {
        isComplex = newTerms.is(Tag.MSG_TYPE, MsgType.MULTILEG);
        return set(newId, newTerms, symbol.clear(), newTerms.character(Tag.SIDE, '1'), 0, true);
    }

    boolean hasTerms() {
        return terms.has(Tag.CL_ORD_ID);
    }

    private TargetOrder set(Text newId, Fields newTerms, Text newSymbol, char newSide, long busted, boolean live) {
        id.set(newId);
        terms.clear().addAll(newTerms);
        symbol.set(newSymbol);
        side = newSide;
        bustedQty = busted;
        mayBeLive = live;
        return this;
    }
}
