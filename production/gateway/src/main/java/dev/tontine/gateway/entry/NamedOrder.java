package dev.tontine.gateway.entry;

import dev.tontine.gateway.ledger.Order;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.gateway.wire.Type;

/** An order as a cancel or a replace needs it. One is set again and again. */
final class NamedOrder {
    final Text id = new Text();

    /** The tags that it was entered with. An order that has outlived its reports has lost them. */
    final Fields terms = new Fields();

    /** The engine's symbol, once the venue has accepted it. */
    final Text symbol = new Text();

    char side;
    long bustedQty;
    boolean mayBeLive;
    boolean isComplex;

    NamedOrder set(Order order) {
        isComplex = order.isComplex();
        return set(order.id(), order.terms(), order.symbol(), order.side(), order.bustedQty(), order.isLive());
    }

    NamedOrder set(NamedOrder other) {
        isComplex = other.isComplex;
        return set(other.id, other.terms, other.symbol, other.side, other.bustedQty, other.mayBeLive);
    }

    /** An order that is about to be sent. */
    NamedOrder setNew(Text newId, Fields newTerms) {
        isComplex = newTerms.is(Tag.MSG_TYPE, Type.MULTILEG);
        return set(newId, newTerms, symbol.clear(), newTerms.character(Tag.SIDE, '1'), 0, true);
    }

    boolean hasTerms() {
        return terms.has(Tag.CL_ORD_ID);
    }

    private NamedOrder set(Text newId, Fields newTerms, Text newSymbol, char newSide, long busted, boolean live) {
        id.set(newId);
        terms.clear().addAll(newTerms);
        symbol.set(newSymbol);
        side = newSide;
        bustedQty = busted;
        mayBeLive = live;
        return this;
    }
}
