package dev.tontine.engine.stop;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Venue;
import dev.tontine.schema.Phase;

/** Finds the stops that a trade reaches. They enter once the command has settled. */
public final class Election {
    private Election() {}

    /**
     * Elects the stops that a trade, here or on the tape, reaches. They enter as the command ends, when an instrument
     * that is trading continuously in {@code core} now is sure to be still trading.
     */
    public static void onTrade(Venue venue, Instrument instrument, long price, int qty) {
        if ((instrument.bids.hasStopReachedBy(price) || instrument.asks.hasStopReachedBy(price))
                && qty >= instrument.settings.lot
                && instrument.isTrading()
                && venue.phase == Phase.CORE) {
            elect(venue, instrument.bids, price);
            elect(venue, instrument.asks, price);
        }
    }

    private static void elect(Venue venue, BookSide side, long price) {
        while (side.hasStopReachedBy(price)) {
            Entry stop = requireNonNull(side.first(Lane.STOPS));
            venue.book.remove(stop);
            venue.deferred.addElected(stop.order);
        }
    }
}
