package dev.tontine.engine.book;

import dev.tontine.engine.MarketListener;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.LimitState;
import dev.tontine.schema.Phase;
import org.jspecify.annotations.Nullable;

/**
 * Tells the market listener, if there is one, only what the public may know. A new listener is told how the market
 * stands a little at a time, and meanwhile hears of changes only to what it has been told.
 */
public final class PublicView {
    private static final int ALL = Integer.MAX_VALUE;

    private final NameTable<Instrument> instruments;
    private @Nullable MarketListener listener;
    // How many instruments' statuses it has been told; of the last, it may lack the orders from one on.
    private int toldInstruments = ALL;
    private @Nullable Instrument partlyTold;
    private @Nullable Order firstUntold;

    PublicView(NameTable<Instrument> instruments) {
        this.instruments = instruments;
    }

    /** Sets or clears the listener. A new one knows nothing until {@link #describe} has told it. */
    public void publishTo(@Nullable MarketListener newListener) {
        listener = newListener;
        toldInstruments = newListener == null ? ALL : 0;
        partlyTold = null;
        firstUntold = null;
    }

    /** Tells up to this many more statuses and orders, and says whether the listener now knows all. */
    public boolean describe(int most, Phase phase) {
        for (int left = most; listener != null && toldInstruments != ALL; ) {
            if (firstUntold == null && partlyTold != null) {
                auctionInterest(partlyTold);
                partlyTold = null;
            } else if (firstUntold == null && toldInstruments == instruments.size()) {
                toldInstruments = ALL;
            } else if (left-- <= 0) {
                return false;
            } else if (firstUntold != null) {
                display(listener, firstUntold, 0);
                firstUntold = displayedAfter(firstUntold);
            } else {
                partlyTold = instruments.get(toldInstruments++);
                status(partlyTold, phase);
                describeLimits(partlyTold);
                firstUntold = orElseFirstAsk(partlyTold.bids.displayed.first(), partlyTold.bids);
            }
        }
        return true;
    }

    public void status(Instrument instrument, Phase phase) {
        if (listener != null && isTold(instrument)) {
            listener.onStatus(instrument.name, phase, instrument.halted, instrument.isShortSaleRestricted());
        }
    }

    public void bands(Instrument equity) {
        if (listener != null && isTold(equity)) {
            listener.onBands(equity.name, Price.toWire(equity.asks.band()), Price.toWire(equity.bids.band()));
        }
    }

    public void limitStatus(Instrument equity, LimitStatus status) {
        if (listener != null && isTold(equity)) {
            listener.onLimitStatus(
                    equity.name,
                    status.reported,
                    Price.toWire(status.edge(equity.asks)),
                    Price.toWire(status.edge(equity.bids)));
        }
    }

    public void imbalance(Instrument equity) {
        if (listener != null && isTold(equity)) {
            listener.onImbalance(equity.name, equity.imbalance);
        }
    }

    public void trade(Instrument instrument, long number, long price, int qty, BookKind book) {
        if (listener != null && isTold(instrument)) {
            boolean dark = book == BookKind.BLOCK || book == BookKind.CCS;
            listener.onTrade(instrument.name, number, price, qty, dark ? BookKind.LIT : book);
        }
    }

    public void bust(Instrument instrument, long number) {
        if (listener != null && isTold(instrument)) {
            listener.onBust(instrument.name, number);
        }
    }

    public void auctionInterest(Instrument instrument) {
        if (listener != null && isTold(instrument)) {
            listener.onAuctionInterest(instrument.name);
        }
    }

    public void indication(Instrument instrument, long price, long pairedQty, long imbalance) {
        if (listener != null && isTold(instrument)) {
            listener.onIndication(instrument.name, Price.toWire(price), pairedQty, imbalance);
        }
    }

    void displayed(Order order) {
        if (listener != null && isTold(order)) {
            Entry behind = order.behind;
            display(listener, order, behind == null || behind == firstUntold ? 0 : behind.order.displayId);
        }
    }

    void reduced(Order order) {
        if (listener != null && isTold(order)) {
            listener.onReduced(order.instrument.name, order.displayId, order.qty);
        }
    }

    /** To be called while the order is still in its lane. */
    void removed(Order order) {
        if (listener == null) {
            return;
        }
        if (isTold(order)) {
            listener.onReduced(order.instrument.name, order.displayId, 0);
        } else if (order == firstUntold) {
            firstUntold = displayedAfter(order);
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

    private boolean isTold(Instrument instrument) {
        return instrument.index < toldInstruments;
    }

    private boolean isTold(Order order) {
        if (toldInstruments == ALL) {
            return true;
        } else if (firstUntold == null || order.instrument != partlyTold) {
            return isTold(order.instrument);
        }
        return order.side == firstUntold.side ? order.ranksAheadOf(firstUntold) : order.isBuy();
    }

    /** An instrument is told in rank order, bids first. */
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
