package dev.tontine.engine.lifecycle;

import dev.tontine.engine.block.BlockFacility;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.matching.Matcher;
import dev.tontine.engine.matching.Reach;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.shortsale.PriceTest;
import dev.tontine.schema.Rule;

/** GEN-5: after a command, recomputes working prices and trades whatever then meets, until nothing moves. */
public final class Settlement {
    private static final int ALL_BUT_CUSTOMERS = ~Lane.CUSTOMERS.bit();

    private final Venue venue;
    private final OrderEvents events;
    private final Repricer repricer;
    private final Matcher matcher;
    private final BlockFacility blocks;

    public Settlement(Venue venue, Events events, Repricer repricer, Matcher matcher, BlockFacility blocks) {
        this.venue = venue;
        this.events = events.orders;
        this.repricer = repricer;
        this.matcher = matcher;
        this.blocks = blocks;
    }

    /** The last step of every command, for each instrument that it touched. */
    public void finish(Instrument instrument) {
        if (!isAtRest(instrument)) {
            settle(instrument);
            if (!instrument.isTrading() || instrument.occupied(Lane.WAITING.bit()) != 0) {
                venue.publicView.auctionInterest(instrument);
            }
        }
        PriceTest.rememberNbb(instrument);
    }

    public void settle(Instrument instrument) {
        repricer.recompute(instrument);
        boolean moved = instrument.isTrading();
        while (moved) {
            moved = matchMeeting(instrument) || blocks.wakeOne(instrument);
        }
    }

    /** A trading book of displayed orders, none of which has moved, has nothing to settle. */
    private boolean isAtRest(Instrument instrument) {
        return instrument.occupied(ALL_BUT_CUSTOMERS) == 0 && instrument.isTrading() && venue.moves.isEmpty();
    }

    /** Lets the best buy or sell take, if they meet, and says whether it could. */
    private boolean matchMeeting(Instrument instrument) {
        Entry buy = instrument.bids.best();
        Entry sell = instrument.asks.best();
        if (buy == null || sell == null || buy.price < sell.price) {
            return false;
        }
        boolean buyChanged = venue.moves.hasChanged(buy.order);
        boolean buyTakes = buyChanged != venue.moves.hasChanged(sell.order) ? buyChanged : buy.time > sell.time;
        Order taker = buyTakes ? buy.order : sell.order;
        if (Matcher.isBetterAway(taker.side.other, buyTakes ? sell : buy, taker.price)) {
            return false;
        }
        events.retaken(taker, true, Rule.GEN_5);
        Order holder = matcher.begin(taker);
        matcher.match(taker, taker.price, Reach.PROTECTS, holder, Rule.GEN_5);
        Entry reserve = taker.reserve;
        if (reserve != null) {
            matcher.match(reserve, reserve.price, Reach.PROTECTS, null, Rule.GEN_5);
        }
        venue.orders.update(taker);
        repricer.afterIncoming(instrument, null);
        return true;
    }
}
