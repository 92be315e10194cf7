package dev.tontine.engine.shortsale;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.PriceTestState;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.MarketEvents;
import dev.tontine.schema.RestrictionCause;
import dev.tontine.schema.Rule;

/**
 * When the test is on: its trigger, its period, and the ways that it ends early. Each method that can turn it on or off
 * says whether it did, since the caller must then move the orders.
 */
public final class Period {
    private final Venue venue;
    private final MarketEvents events;

    public Period(Venue venue, Events events) {
        this.venue = venue;
        this.events = events.market;
    }

    /** SHO-2: whether a trade now at this price is at or below 90% of the prior close. */
    public static boolean triggers(Instrument equity, long price) {
        return equity.test.watching && price * 10 <= equity.priorClose * 9;
    }

    /** Starts watching for a trigger, as the instrument opens for {@code core}. */
    public static void watch(Instrument instrument) {
        instrument.test.watching = !instrument.option && !instrument.settings.listedAway;
    }

    public static boolean canLift(Instrument equity) {
        return equity.settings.listedAway || equity.test.on;
    }

    public static void startDay(Instrument instrument) {
        PriceTestState test = instrument.test;
        test.triggersYesterday = test.triggersToday;
        test.triggersToday = 0;
        test.lowestToday = Price.NONE;
    }

    /** Takes note of some trades at one price, and says whether they turned the test on. */
    public boolean onSales(Instrument equity, long price, int count) {
        PriceTestState test = equity.test;
        if (test.watching && (price < test.lowestToday || test.lowestToday == Price.NONE)) {
            test.lowestToday = price;
        }
        if (!triggers(equity, price)) {
            return false;
        }
        test.triggersToday += count;
        // Only the day's first trigger starts or extends a period (SHO-4).
        return test.triggersToday == count
                && change(equity, true, RestrictionCause.TRIGGER, test.on ? Rule.SHO_4 : Rule.SHO_2);
    }

    /** The listing market's notice. Says whether it changed anything. */
    public boolean onNotice(Instrument equity, boolean on) {
        return equity.test.on != on && change(equity, on, RestrictionCause.NOTICE, Rule.SHO_2);
    }

    /** SHO-11: strikes out a trade of the latest trigger, and says whether that ended the test. */
    public boolean lift(Instrument equity) {
        PriceTestState test = equity.test;
        if (equity.settings.listedAway) {
            events.erroneousNotice(equity);
            return false;
        }
        if (test.triggersToday > 0) {
            test.triggersToday--;
        } else {
            test.triggersYesterday--;
        }
        return change(equity, hasTriggers(test), RestrictionCause.ERRONEOUS, Rule.SHO_11);
    }

    /** SHO-11: sets the prior close, and says whether that ended the test. */
    public boolean correctClose(Instrument instrument, long close) {
        PriceTestState test = instrument.test;
        instrument.priorClose = close;
        events.closeCorrected(instrument);
        if (test.triggersToday == 0 || test.lowestToday * 10 <= close * 9) {
            return false;
        }
        test.triggersToday = 0;
        return change(instrument, hasTriggers(test), RestrictionCause.CLOSE_CORRECTED, Rule.SHO_11);
    }

    /** SHO-4: runs out yesterday's period on entering {@code closed}, and says whether that ended the test. */
    public boolean endDay(Instrument instrument) {
        PriceTestState test = instrument.test;
        boolean ends = test.triggersYesterday > 0 && test.triggersToday == 0;
        test.triggersYesterday = 0;
        return ends && change(instrument, false, RestrictionCause.EXPIRED, Rule.SHO_4);
    }

    private static boolean hasTriggers(PriceTestState test) {
        return test.triggersToday > 0 || test.triggersYesterday > 0;
    }

    private boolean change(Instrument equity, boolean on, RestrictionCause cause, Rule rule) {
        boolean changed = equity.test.on != on;
        equity.test.on = on;
        events.restriction(equity, cause, rule);
        if (changed) {
            venue.publicView.status(equity, venue.phase);
        }
        return changed;
    }
}
