package dev.tontine.engine.luld;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import dev.tontine.schema.text.Prices;

/** The arithmetic of bands (LULD-1) and collars (LULD-4). It works in hundredths of a price's unit, so as to be exact. */
public final class BandPrices {
    private static final long THREE_DOLLARS = 3 * Prices.DOLLAR;
    private static final long SEVENTY_FIVE_CENTS = 75 * Prices.CENT;
    private static final long FIFTEEN_CENTS = 15 * Prices.CENT;

    private BandPrices() {}

    /** One side's band about a reference price. */
    public static long around(BookSide side, long reference, int tier, boolean doubled) {
        Instrument equity = side.instrument;
        long close = equity.priorClose != Price.NONE ? equity.priorClose : reference;
        long width;
        if (close > THREE_DOLLARS) {
            width = reference * (tier == 2 ? 10 : 5);
        } else {
            width = close >= SEVENTY_FIVE_CENTS ? reference * 20 : Math.min(FIFTEEN_CENTS * 100, reference * 75);
        }
        return nearestPrice(equity, reference * 100 + (side.buy ? width : -width) * (doubled ? 2 : 1));
    }

    /** How far the collars move, in a pause that began at a band. */
    static long collarStep(Instrument equity, long band) {
        return band <= THREE_DOLLARS ? FIFTEEN_CENTS : nearest(band * 5, equity.tickAt(band));
    }

    /** One side's collar, a step further out. */
    static long movedOut(BookSide side, long collar, long step) {
        return nearestPrice(side.instrument, (collar + (side.buy ? step : -step)) * 100);
    }

    private static long nearestPrice(Instrument equity, long hundredths) {
        long price = nearest(hundredths, equity.tickAt(hundredths / 100));
        return Math.max(Price.SUB_PENNY, Math.min(price, equity.roundDown(Price.CEILING - 1)));
    }

    /** Halves go up. */
    private static long nearest(long hundredths, long tick) {
        return Math.floorDiv(hundredths + tick * 50, tick * 100) * tick;
    }
}
