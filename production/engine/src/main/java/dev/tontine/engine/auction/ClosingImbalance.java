package dev.tontine.engine.auction;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Ladder;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Level;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.pricing.IndicatedShares;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.TimeInForce;

/** DAY-8: the closing orders that could trade at the reference price, buys less sells. It reads levels, not orders. */
public final class ClosingImbalance {
    private ClosingImbalance() {}

    public static long of(Instrument equity) {
        long reference = AuctionPrice.referenceOf(equity);
        long permittedPrice = ShortSalePriceRule.permittedPrice(equity);
        long buys = shares(equity.bids, false, reference);
        long shortSales = permittedPrice > reference ? 0 : shares(equity.asks, true, reference);
        return buys - shares(equity.asks, false, reference) - shortSales;
    }

    private static long shares(BookSide side, boolean isShort, long reference) {
        long price = reference == Price.NONE ? side.noLimit() : reference;
        return shares(side, IndicatedShares.laneOf(TimeInForce.CLOSE, isShort), price)
                + shares(side, IndicatedShares.reserveOnClose(isShort), price);
    }

    private static long shares(BookSide side, Lane lane, long price) {
        Ladder index = side.ladder(lane);
        if (index == null) {
            return 0;
        }
        long shares = 0;
        for (Level level = index.firstLevel();
                level != null && side.isWithin(level.price(), price);
                level = index.after(level)) {
            shares += level.qty();
        }
        return shares;
    }
}
