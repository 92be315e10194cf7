package dev.tontine.engine.lifecycle;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import org.jspecify.annotations.Nullable;

/** OPT-1: replaces a market maker's quote in a series. An empty side has a size of 0. */
public final class QuoteReplacement {
    private final Venue venue;
    private final OrderEvents events;
    private final IncomingOrders incomingOrders;

    public QuoteReplacement(Venue venue, Events events, IncomingOrders incomingOrders) {
        this.venue = venue;
        this.events = events.orders;
        this.incomingOrders = incomingOrders;
    }

    public void quote(Instrument series, Firm firm, int login, long bidPrice, int bidQty, long askPrice, int askQty) {

        // Both old sides are withdrawn before either new one enters, so that a moving quote never trades with itself.
        boolean newBid = withdrawIfChanged(venue.makers.quote(series, firm, true), bidPrice, bidQty);
        boolean newAsk = withdrawIfChanged(venue.makers.quote(series, firm, false), askPrice, askQty);
        if (newBid) {
            enter(series, firm, login, Side.BUY, bidPrice, bidQty);
        }
        if (newAsk) {
            enter(series, firm, login, Side.SELL, askPrice, askQty);
        }
    }

    /** Withdraws a side that has changed, and returns whether a new side is to enter. */
    private boolean withdrawIfChanged(@Nullable Order old, long price, int qty) {
        if (old != null) {
            int oldQty = old.qty;
            if (old.limit == price && oldQty == qty) {
                return false;
            }
            venue.book.reduce(old, oldQty);
            events.withdrawn(old, oldQty);
            venue.orders.update(old);
        }
        return qty > 0;
    }

    private void enter(Instrument series, Firm firm, int login, Side side, long price, int qty) {
        Order order = venue.orders.take(series, firm, Terms.of(side, OrderType.QUOTE, false), price, qty);
        order.id(firm.quoteId(order.isBuy()));
        order.login = login;
        venue.makers.addQuote(order);
        incomingOrders.accept(order);
    }
}
