package dev.tontine.engine.book;

import dev.tontine.engine.MarketListener;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Phase;
import org.jspecify.annotations.Nullable;

/** Tells the market listener, if there is one, only what the public may know. */
public final class PublicView {
    private @Nullable MarketListener listener;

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

    void displayed(Order order) {
        if (listener != null) {
            Entry behind = Ladder.behind(order);
            display(listener, order, behind == null ? 0 : behind.order.displayId);
        }
    }

    void reduced(Order order, int qtyLeft) {
        if (listener != null) {
            listener.onReduced(order.instrument.name, order.displayId, qtyLeft);
        }
    }

    private static void describe(MarketListener to, BookSide side) {
        for (Entry entry = side.displayed.first(); entry != null; entry = side.after(entry)) {
            display(to, entry.order, 0);
        }
    }

    private static void display(MarketListener to, Order order, long aheadOfId) {
        to.onDisplayed(order.instrument.name, order.displayId, order.isBuy(), order.price, order.qty, aheadOfId);
    }
}
