package dev.tontine.engine.day;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.TradeLog;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.MarketEvents;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.schema.Rule;

/** Busts one of today's trades, on an operator's command (DAY-5) or when both its firms ask (DAY-6). */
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
        return partyFlagsOf(firm, number) != 0;
    }

    /** Records one party's request, and busts the trade once both have asked. */
    public void nullify(Firm firm, long number) {
        int parts = partyFlagsOf(firm, number);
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

    private int partyFlagsOf(Firm firm, long number) {
        return (trades.buyFirm(number) == firm.index ? TradeLog.BUYER_ASKED : 0)
                | (trades.sellFirm(number) == firm.index ? TradeLog.SELLER_ASKED : 0);
    }

    private Instrument instrumentOf(long number) {
        return venue.instruments.get(trades.instrument(number));
    }
}
