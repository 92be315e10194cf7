package dev.tontine.engine.book;

import dev.tontine.engine.MarketListener;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Phase;
import org.jspecify.annotations.Nullable;

/** Tells the market listener, if there is one, only what the public may know. */
public final class PublicView {
    private final Nodes nodes;
    private @Nullable MarketListener listener;

    PublicView(Nodes nodes) {
        this.nodes = nodes;
    }

    /** Sets or clears the listener, and tells a new one how the market stands. */
    public void publishTo(@Nullable MarketListener newListener, Venue venue) {
        listener = newListener;
        if (newListener == null) {
            return;
        }
        for (Instrument instrument : venue.instruments.all()) {
            status(instrument, venue.phase);
            describe(newListener, instrument.bids);
            describe(newListener, instrument.asks);
            auctionInterest(instrument);
        }
    }

    public void status(Instrument instrument, Phase phase) {
        if (listener != null) {
            listener.onStatus(instrument.name, phase, instrument.halted, instrument.test.on);
        }
    }

    public void trade(Instrument instrument, long number, long price, int qty, BookKind book) {
        if (listener != null) {
            boolean dark = book == BookKind.BLOCK || book == BookKind.CCS;
            listener.onTrade(instrument.name, number, price, qty, dark ? BookKind.LIT : book);
        }
    }

    public void bust(Instrument instrument, long number) {
        if (listener != null) {
            listener.onBust(instrument.name, number);
        }
    }

    public void auctionInterest(Instrument instrument) {
        if (listener != null) {
            listener.onAuctionInterest(instrument.name);
        }
    }

    public void indication(Instrument instrument, long price, long pairedQty, long imbalance) {
        if (listener != null) {
            listener.onIndication(instrument.name, Price.toWire(price), pairedQty, imbalance);
        }
    }

    void displayed(int node) {
        if (listener != null) {
            display(listener, nodes.view(node), nodes.displayId(nodes.plain.next(node)));
        }
    }

    void displayedLast(int node) {
        if (listener != null) {
            display(listener, nodes.view(node), 0);
        }
    }

    void reduced(int node, int qtyLeft) {
        if (listener != null) {
            Order order = nodes.view(node);
            listener.onReduced(order.instrument.name, order.displayId, qtyLeft);
        }
    }

    private static void describe(MarketListener to, BookSide side) {
        side.displayed.view(order -> display(to, order, 0));
    }

    private static void display(MarketListener to, Order order, long aheadOfId) {
        to.onDisplayed(order.instrument.name, order.displayId, order.isBuy(), order.price, order.qty, aheadOfId);
    }
}
