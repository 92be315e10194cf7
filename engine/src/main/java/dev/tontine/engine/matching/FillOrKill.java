package dev.tontine.engine.matching;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.LevelWalk;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.RankWalk;
import dev.tontine.engine.execution.Fills;
import dev.tontine.engine.options.MakerSelfTradePrevention;
import dev.tontine.engine.selftrade.SelfTradePrevention;
import dev.tontine.engine.shortsale.RestrictionPeriod;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.OrderType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** ORD-8: works out whether {@link Matcher} would fill an order in full, without changing anything. */
public final class FillOrKill {
    private final LevelWalk levels = new LevelWalk();
    private final RankWalk walk = new RankWalk();
    private final OrderList passed = new OrderList();
    private int needed;

    public boolean wouldFill(Order order, long takerLimit, AwayQuotes awayQuotes) {
        if (takerLimit == Price.NONE) {
            return false;
        }
        BookSide other = order.side.other;
        long limit = awayQuotes == AwayQuotes.IGNORE ? takerLimit : other.better(takerLimit, other.awayPrice());
        return hasSharesEnough(other, limit, order.qty) && getsPastAll(order, takerLimit, limit);
    }

    /** By level. The other rules can only leave it fewer shares than this finds. */
    private boolean hasSharesEnough(BookSide other, long limit, int qty) {
        long shares = 0;
        for (levels.start(other); shares < qty && other.isWithin(levels.price(), limit); levels.advance()) {
            shares += levels.qty();
        }
        return shares >= qty;
    }

    /** By order, and only as far as it would trade. */
    private boolean getsPastAll(Order order, long takerLimit, long limit) {
        BookSide other = order.side.other;
        needed = order.qty;
        passed.clear();
        for (Entry entry = walk.start(other);
                entry != null && other.isWithin(entry.price, limit);
                entry = walk.next()) {
            int neededBefore = needed;
            if (!getsPast(order, entry)) {
                return needed <= 0;
            }
            boolean traded = needed < neededBefore;
            Instrument instrument = order.instrument;
            if (traded
                    && !instrument.isShortSaleRestricted()
                    && RestrictionPeriod.triggers(instrument, Fills.priceOf(order, takerLimit, entry))) {
                return wouldFillAfterTrigger(order, limit);
            }
        }
        return false;
    }

    /** Counts one entry, and says whether the order would go on to the next. */
    private boolean getsPast(Order order, Entry entry) {
        if (MakerSelfTradePrevention.cancels(order, entry.order)) {
            return true;
        }
        if (order.is(OrderType.PNP_LIGHT) && !entry.isDisplayed()) {
            return false;
        }
        if (!SelfTradePrevention.applies(order, entry.order)) {
            needed -= entry.qty;
            return needed > 0;
        }
        if (entry.isReserve() && hasPassed(entry.order)) {
            return true;
        }
        passed.add(entry.order);
        return SelfTradePrevention.goesOnWhole(order, passed.size() - 1);
    }

    private boolean hasPassed(Order resting) {
        for (int i = 0; i < passed.size(); i++) {
            if (passed.get(i) == resting) {
                return true;
            }
        }
        return false;
    }

    /** The test turns on at most once a day in a stock, so this part may allocate. */
    private boolean wouldFillAfterTrigger(Order order, long limit) {
        BookSide other = order.side.other;
        long displayedAhead = walk.displayedPriceAhead();
        List<Entry> rest = new ArrayList<>();
        for (Entry entry = walk.next(); entry != null && other.isWithin(entry.price, limit); entry = walk.next()) {
            rest.add(entry);
        }
        long nbb =
                order.isBuy() ? ShortSalePriceRule.nbb(order.instrument) : nbbAfterSelling(order, displayedAhead, rest);
        long newLimit = order.isShort() ? ShortSalePriceRule.adjust(order, limit, nbb) : limit;
        if (order.isBuy()) {
            rest.sort(Comparator.<Entry>comparingLong(entry -> priceUnderTest(entry, nbb))
                    .thenComparingInt(FillOrKill::classUnderTest)
                    .thenComparingLong(entry -> entry.time));
        }
        for (Entry entry : rest) {
            if (newLimit != Price.NONE
                    && other.isWithin(priceUnderTest(entry, nbb), newLimit)
                    && !getsPast(order, entry)) {
                break;
            }
        }
        return needed <= 0;
    }

    private long nbbAfterSelling(Order order, long displayedAhead, List<Entry> rest) {
        long nbb = Math.max(order.instrument.away.bestBidAsSent(), displayedAhead);
        for (Entry entry : rest) {
            // A reserve that is left keeps its used-up shown part in the NBBO (GEN-2).
            if (entry.isReserve() && !hasPassed(entry.order)) {
                nbb = Math.max(nbb, entry.price);
            }
        }
        return nbb != Price.NONE ? nbb : order.instrument.lastNbb;
    }

    private static long priceUnderTest(Entry entry, long nbb) {
        boolean stays = !entry.order.isShort() || (entry.isDisplayed() && entry.order.excepted);
        return stays ? entry.price : ShortSalePriceRule.adjust(entry.order, entry.price, nbb);
    }

    private static int classUnderTest(Entry entry) {
        boolean surfaces = entry.order.isShort() && entry.order.is(OrderType.PNP_BLIND);
        return (surfaces ? Lane.DISPLAYED : requireNonNull(entry.lane())).rankClass();
    }
}
