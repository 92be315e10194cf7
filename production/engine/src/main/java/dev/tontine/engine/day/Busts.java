package dev.tontine.engine.day;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.TradeLog;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.MarketEvents;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.schema.Rule;

/** Takes back one of today's trades, at an operator's word (DAY-5) or that of both its firms (DAY-6). */
public final class Busts {
    private static final int BOTH_ASKED = TradeLog.BUYER_ASKED | TradeLog.SELLER_ASKED;

    private final Venue venue;
    private final TradeLog trades;
    private final MarketEvents events;
    private final RestingOrders restingOrders;

    public Busts(Venue venue, Events events, RestingOrders restingOrders) {
        this.venue = venue;
        this.trades = venue.trades;
        this.events = events.market;
        this.restingOrders = restingOrders;
    }

    public void bust(long number, Rule rule) {
        trades.bust(number);
        Instrument instrument = instrumentOf(number);
        Firm buyer = venue.firms.get(trades.buyFirm(number));
        Firm seller = venue.firms.get(trades.sellFirm(number));
        events.busted(instrument, buyer, seller, number, trades.price(number), trades.qty(number), rule);
        venue.publicView.bust(instrument, number);
        restingOrders.repriceAndMatch(instrument);
    }

    public boolean isParty(Firm firm, long number) {
        return partsOf(firm, number) != 0;
    }

    /** Takes one party's word. */
    public void nullify(Firm firm, long number) {
        int parts = partsOf(firm, number);
        if ((trades.flags(number) & parts) != 0) {
            return;
        }
        trades.addFlags(number, parts);
        events.nullifyAsked(instrumentOf(number), firm, number);
        if ((trades.flags(number) & BOTH_ASKED) == BOTH_ASKED) {
            bust(number, Rule.DAY_6);
        } else {
            restingOrders.repriceAndMatch(instrumentOf(number));
        }
    }

    private int partsOf(Firm firm, long number) {
        return (trades.buyFirm(number) == firm.index ? TradeLog.BUYER_ASKED : 0)
                | (trades.sellFirm(number) == firm.index ? TradeLog.SELLER_ASKED : 0);
    }

    private Instrument instrumentOf(long number) {
        return venue.instruments.get(trades.instrument(number));
    }
}
