package dev.tontine.engine.book;

import dev.tontine.engine.MarketListener;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.LimitState;
import dev.tontine.schema.Phase;
import org.jspecify.annotations.Nullable;

/**
 * Sends public market data to the listener, if there is one. A new listener is sent the current state in steps, and
 * meanwhile receives changes only to what it has already been sent.
 */
public final class PublicView {
    private static final int ALL = Integer.MAX_VALUE;

    private final NameTable<Instrument> instruments;
    private @Nullable MarketListener listener;
    // How many instruments' statuses have been sent. Of partlySent, the orders from firstUnsent on are still to go.
    private int sentInstruments = ALL;
    private @Nullable Instrument partlySent;
    private @Nullable Order firstUnsent;

    PublicView(NameTable<Instrument> instruments) {
        this.instruments = instruments;
    }

    /** Sets or clears the listener. A new listener receives nothing until {@link #describe} is called. */
    public void publishTo(@Nullable MarketListener newListener) {
        listener = newListener;
        sentInstruments = newListener == null ? ALL : 0;
        partlySent = null;
        firstUnsent = null;
    }

    /** Sends up to this many more statuses and orders, and returns whether the listener now has them all. */
    public boolean describe(int max, Phase phase) {
        for (int left = max; listener != null && sentInstruments != ALL; ) {
            if (firstUnsent == null && partlySent != null) {
                auctionInterest(partlySent);
                partlySent = null;
            } else if (firstUnsent == null && sentInstruments == instruments.size()) {
                sentInstruments = ALL;
            } else if (left-- <= 0) {
                return false;
            } else if (firstUnsent != null) {
                display(listener, firstUnsent, 0);
                firstUnsent = displayedAfter(firstUnsent);
            } else {
                partlySent = instruments.get(sentInstruments++);
                status(partlySent, phase);
                describeLimits(partlySent);
                firstUnsent = orElseFirstAsk(partlySent.bids.displayed.first(), partlySent.bids);
            }
        }
        return true;
    }

    public void status(Instrument instrument, Phase phase) {
        if (listener != null && isSent(instrument)) {
            listener.onStatus(instrument.name, phase, instrument.halted, instrument.isShortSaleRestricted());
        }
    }

    public void bands(Instrument equity) {
        if (listener != null && isSent(equity)) {
            listener.onBands(equity.name, Price.toWire(equity.asks.band()), Price.toWire(equity.bids.band()));
        }
    }

    public void limitStatus(Instrument equity, LimitStatus status) {
        if (listener != null && isSent(equity)) {
            listener.onLimitStatus(
                    equity.name,
                    status.reported,
                    Price.toWire(status.edge(equity.asks)),
                    Price.toWire(status.edge(equity.bids)));
        }
    }

    public void imbalance(Instrument equity) {
        if (listener != null && isSent(equity)) {
            listener.onImbalance(equity.name, equity.imbalance);
        }
    }

    public void trade(Instrument instrument, long number, long price, int qty, BookKind book) {
        if (listener != null && isSent(instrument)) {
            boolean dark = book == BookKind.BLOCK || book == BookKind.CCS;
            listener.onTrade(instrument.name, number, price, qty, dark ? BookKind.LIT : book);
        }
    }

    public void bust(Instrument instrument, long number) {
        if (listener != null && isSent(instrument)) {
            listener.onBust(instrument.name, number);
        }
    }

    public void auctionInterest(Instrument instrument) {
        if (listener != null && isSent(instrument)) {
            listener.onAuctionInterest(instrument.name);
        }
    }

    public void indication(Instrument instrument, long price, long pairedQty, long imbalance) {
        if (listener != null && isSent(instrument)) {
            listener.onIndication(instrument.name, Price.toWire(price), pairedQty, imbalance);
        }
    }

    void displayed(Order order) {
        if (listener != null && isSent(order)) {
            Entry behind = order.behind;
            display(listener, order, behind == null || behind == firstUnsent ? 0 : behind.order.displayId);
        }
    }

    void reduced(Order order) {
        if (listener != null && isSent(order)) {
            listener.onReduced(order.instrument.name, order.displayId, order.qty);
        }
    }

    /** To be called while the order is still in its lane. */
    void removed(Order order) {
        if (listener == null) {
            return;
        }
        if (isSent(order)) {
            listener.onReduced(order.instrument.name, order.displayId, 0);
        } else if (order == firstUnsent) {
            firstUnsent = displayedAfter(order);
        }
    }

    private void describeLimits(Instrument instrument) {
        if (instrument.hasBands()) {
            bands(instrument);
        }
        if (instrument.limitStatus != null && instrument.limitStatus.reported != LimitState.NORMAL) {
            limitStatus(instrument, instrument.limitStatus);
        }
        if (instrument.imbalance != Instrument.NO_IMBALANCE) {
            imbalance(instrument);
        }
    }

    private boolean isSent(Instrument instrument) {
        return instrument.index < sentInstruments;
    }

    private boolean isSent(Order order) {
        if (sentInstruments == ALL) {
            return true;
        } else if (firstUnsent == null || order.instrument != partlySent) {
            return isSent(order.instrument);
        }
        return order.side == firstUnsent.side ? order.ranksAheadOf(firstUnsent) : order.isBuy();
    }

    /** An instrument's orders are sent in rank order, bids first. */
    private static @Nullable Order displayedAfter(Order order) {
        return orElseFirstAsk(order.side.after(order), order.side);
    }

    private static @Nullable Order orElseFirstAsk(@Nullable Entry onSide, BookSide side) {
        Entry entry = onSide == null && side.buy ? side.other.displayed.first() : onSide;
        return entry == null ? null : entry.order;
    }

    private static void display(MarketListener to, Order order, long aheadOfId) {
        to.onDisplayed(order.instrument.name, order.displayId, order.side.buy, order.price, order.qty, aheadOfId);
    }
}
