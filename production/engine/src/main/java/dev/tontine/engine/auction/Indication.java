package dev.tontine.engine.auction;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Ladder;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Level;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.pricing.IndicatedShares;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.TimeInForce;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What an auction would do with the shares that can be displayed, worked out by price level. */
final class Indication {
    private final List<Shares> buys = new ArrayList<>();
    private final List<Shares> sells = new ArrayList<>();
    private final long permittedPrice;

    private Indication(Instrument instrument) {
        permittedPrice = ShortSalePriceRule.permittedPrice(instrument);
    }

    static AuctionPrice of(Instrument instrument, AuctionKind kind, boolean collared) {
        Indication indication = new Indication(instrument);
        indication.addWaiting(instrument, TimeInForce.DAY);
        if (kind != AuctionKind.EXTENDED_HOURS) {
            indication.addWaiting(instrument, kind.ownTif());
        }
        indication.addAtBand(instrument.bids);
        indication.addAtBand(instrument.asks);
        long buyersReach = indication.reach(instrument.bids);
        indication.addDisplayed(instrument.bids, indication.reach(instrument.asks));
        indication.addDisplayed(instrument.asks, buyersReach);
        Depth demand = indication.depthOf(instrument.bids);
        Depth supply = indication.depthOf(instrument.asks);
        AuctionPrice uncollared = AuctionPrice.of(instrument, demand, supply);
        long price = collared ? Collar.clamp(instrument, uncollared.price()) : uncollared.price();
        return price == uncollared.price() ? uncollared : AuctionPrice.at(price, demand, supply);
    }

    private Depth depthOf(BookSide side) {
        Depth depth = new Depth(side.buy);
        sharesOf(side).sort(Comparator.comparingLong(shares -> side.buy ? -shares.limit : shares.limit));
        sharesOf(side).forEach(shares -> depth.add(shares.limit, shares.qty));
        return depth;
    }

    private void addWaiting(Instrument instrument, TimeInForce tif) {
        addWaiting(instrument.bids, IndicatedShares.laneOf(tif, false), Price.NONE);
        addWaiting(instrument.asks, IndicatedShares.laneOf(tif, false), Price.NONE);
        addWaiting(instrument.asks, IndicatedShares.laneOf(tif, true), permittedPrice);
    }

    private void addWaiting(BookSide side, Lane lane, long floor) {
        Ladder ladder = side.ladder(lane);
        if (ladder != null) {
            for (Level level = ladder.firstLevel(); level != null; level = ladder.after(level)) {
                sharesOf(side).add(new Shares(Math.max(level.price(), floor), level.qty()));
            }
        }
    }

    /** An auction ignores the bands, so the orders that a band holds back count at their own limits. */
    private void addAtBand(BookSide side) {
        Level level = side.displayed.firstLevel();
        if (level != null && level.price() == side.band()) {
            addEach(side, level);
        }
    }

    private long reach(BookSide side) {
        return sharesOf(side).stream().mapToLong(Shares::limit).reduce(side.displayed.firstPrice(), side::better);
    }

    private void addDisplayed(BookSide side, long otherReach) {
        Level level = otherReach == Price.NONE ? null : side.displayed.firstLevel();
        for (; level != null && side.isWithin(level.price(), otherReach); level = side.displayed.after(level)) {
            if (level.price() == side.band()) {
                continue;
            }
            if (side.buy || level.price() >= permittedPrice) {
                sharesOf(side).add(new Shares(level.price(), level.qty()));
            } else {
                // Only in a locked or crossed market, where the short orders count for the Permitted Price instead.
                addEach(side, level);
            }
        }
    }

    private void addEach(BookSide side, Level level) {
        for (Entry entry = level.first(); entry != null; entry = entry.behind()) {
            sharesOf(side).add(new Shares(CallBook.limitOf(entry.order, permittedPrice), entry.qty));
        }
    }

    private List<Shares> sharesOf(BookSide side) {
        return side.buy ? buys : sells;
    }

    private record Shares(long limit, long qty) {}
}
