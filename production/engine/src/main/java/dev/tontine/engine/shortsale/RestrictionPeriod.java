package dev.tontine.engine.shortsale;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.ShortSaleTriggers;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.MarketEvents;
import dev.tontine.schema.RestrictionCause;
import dev.tontine.schema.Rule;

/**
 * Decides when the short-sale price test is on: its trigger, its period, and the ways that it ends early. Each method
 * that can turn it on or off says whether it did, since the caller must then move the orders.
 */
public final class RestrictionPeriod {
    private final Venue venue;
    private final MarketEvents events;

    public RestrictionPeriod(Venue venue, Events events) {
        this.venue = venue;
        this.events = events.market;
    }

    /** SHO-2: whether a trade now at this price is at or below 90% of the prior close. */
    public static boolean triggers(Instrument equity, long price) {
        return equity.triggers.watching && price * 10 <= equity.priorClose * 9;
    }

    /** Starts watching for a trigger, as the instrument opens for {@code core}. */
    public static void watch(Instrument instrument) {
        instrument.triggers.watching = !instrument.option && !instrument.settings.listedAway;
    }

    public static boolean canLift(Instrument equity) {
        return equity.settings.listedAway || equity.isShortSaleRestricted();
    }

    public void startDay(Instrument instrument) {
        ShortSaleTriggers triggers = instrument.triggers;
        triggers.yesterday = triggers.today;
        triggers.today = 0;
        triggers.lowestYesterday = venue.hasRules(2) ? triggers.lowestToday : Price.NONE;
        triggers.lowestToday = Price.NONE;
    }

    /** Records some trades at one price, and says whether they turned the test on. */
    public boolean onSales(Instrument equity, long price, int count) {
        ShortSaleTriggers triggers = equity.triggers;
        if (triggers.watching && (price < triggers.lowestToday || triggers.lowestToday == Price.NONE)) {
            triggers.lowestToday = price;
        }
        if (!triggers(equity, price)) {
            return false;
        }
        triggers.today += count;
        // Only the day's first trigger starts or extends a period (SHO-4).
        return triggers.today == count
                && change(
                        equity,
                        true,
                        RestrictionCause.TRIGGER,
                        equity.isShortSaleRestricted() ? Rule.SHO_4 : Rule.SHO_2);
    }

    /** Applies the listing market's notice, and returns whether it changed anything. */
    public boolean onNotice(Instrument equity, boolean on) {
        return equity.isShortSaleRestricted() != on && change(equity, on, RestrictionCause.NOTICE, Rule.SHO_2);
    }

    /** SHO-11: strikes out a trade of the latest trigger, and says whether that ended the test. */
    public boolean lift(Instrument equity) {
        ShortSaleTriggers triggers = equity.triggers;
        if (equity.settings.listedAway) {
            events.erroneousNotice(equity);
            return false;
        }
        if (triggers.today > 0) {
            triggers.today--;
        } else {
            triggers.yesterday--;
        }
        return change(equity, hasTriggers(triggers), RestrictionCause.ERRONEOUS, Rule.SHO_11);
    }

    /** SHO-11: sets the prior close, and says whether that ended the test. */
    public boolean correctClose(Instrument instrument, long close) {
        ShortSaleTriggers triggers = instrument.triggers;
        instrument.priorClose = close;
        events.closeCorrected(instrument);
        if (triggers.today == 0 || triggers.lowestToday * 10 <= close * 9) {
            return false;
        }
        triggers.today = 0;
        return change(instrument, hasTriggers(triggers), RestrictionCause.CLOSE_CORRECTED, Rule.SHO_11);
    }

    /** SHO-12: tests yesterday's trigger by another close, and says whether that ended the test. */
    public boolean correctEarlierClose(Instrument equity, long close) {
        ShortSaleTriggers triggers = equity.triggers;
        events.earlierCloseCorrected(equity, close);
        if (triggers.yesterday == 0 || triggers.lowestYesterday * 10 <= close * 9) {
            return false;
        }
        triggers.yesterday = 0;
        return change(equity, hasTriggers(triggers), RestrictionCause.CLOSE_CORRECTED, Rule.SHO_12);
    }

    /** SHO-4: ends yesterday's period on entering {@code closed}, and says whether that ended the test. */
    public boolean endDay(Instrument instrument) {
        ShortSaleTriggers triggers = instrument.triggers;
        boolean ends = triggers.yesterday > 0 && triggers.today == 0;
        triggers.yesterday = 0;
        return ends && change(instrument, false, RestrictionCause.EXPIRED, Rule.SHO_4);
    }

    private static boolean hasTriggers(ShortSaleTriggers triggers) {
        return triggers.today > 0 || triggers.yesterday > 0;
    }

    private boolean change(Instrument equity, boolean on, RestrictionCause cause, Rule rule) {
        boolean changed = equity.isShortSaleRestricted() != on;
        equity.setShortSaleRestricted(on);
        events.restriction(equity, cause, rule);
        if (changed) {
            venue.publicView.status(equity, venue.phase);
        }
        return changed;
    }
}
