package dev.tontine.engine.auction;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;

/** DAY-10: how far from its reference price an auction on a change of phase may trade. */
final class Collar {
    private Collar() {}

    /** Moves a price that is beyond the collar to the collar's edge. */
    static long clamp(Instrument instrument, long price) {
        int percent = instrument.settings.collarPercent;
        long reference = AuctionPrice.referenceOf(instrument);
        if (percent == 0 || reference == Price.NONE || price == Price.NONE) {
            return price;
        }
        // A price on a tick is a whole number of hundreds, so both are exact.
        long upper = instrument.roundDown(reference / 100 * (100 + percent));
        long lower = instrument.roundUp(reference / 100 * (100 - percent));
        return Math.max(lower, Math.min(upper, price));
    }
}
