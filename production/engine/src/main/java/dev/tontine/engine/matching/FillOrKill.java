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
import org.jspecify.annotations.Nullable;

/** ORD-8 and ORD-15: works out whether {@link Matcher} would trade so many of an order's shares, and changes nothing. */
public final class FillOrKill {
    private final LevelWalk levels = new LevelWalk();
    private final RankWalk walk = new RankWalk();
    private final OrderList passed = new OrderList();
    private int needed;
    private int left;

    // The reserves behind the displayed parts used up so far, which still count in the NBBO (LOT-1), and their price.
    private long awaitingRefill;
    private long refillPrice;

    /** Whether the order would trade at least {@code qty}. The reach is as in {@link Matcher#match}. */
    public boolean wouldTrade(Order order, int qty, long reach, AwayQuotes awayQuotes) {
        if (ShortSalePriceRule.adjust(order, reach) == Price.NONE) {
            return false;
        }
        BookSide other = order.side.other;
        long limit = awayQuotes == AwayQuotes.IGNORE ? reach : other.better(reach, other.awayPrice());
        // Only odd lots let a short sale lower the bid that binds it.
        long widest = other.lot() == 1 ? ShortSalePriceRule.adjust(order, limit) : limit;
        needed = qty;
        return hasEnoughShares(other, widest) && getsPastAll(order, reach, limit);
    }

    /** A quick upper bound, by level: the other rules can only reduce the shares available. */
    private boolean hasEnoughShares(BookSide other, long limit) {
        long shares = 0;
        for (levels.start(other); shares < needed && other.isWithin(levels.price(), limit); levels.advance()) {
            shares += levels.qty();
        }
        return shares >= needed;
    }

    /** The exact check, which goes order by order, and only as far as the taker would trade. */
    private boolean getsPastAll(Order order, long reach, long limit) {
        Instrument instrument = order.instrument;
        BookSide other = order.side.other;
        boolean restricted = instrument.isShortSaleRestricted();
        left = order.qty;
        awaitingRefill = 0;
        passed.clear();
        for (Entry entry = walk.start(other);
                entry != null && other.isWithin(entry.price, limit);
                entry = walk.next()) {
            int neededBefore = needed;
            if ((restricted && order.isShort() && !maySellShort(order, limit, entry)) || !getsPast(order, entry)) {
                return needed <= 0;
            }
            if (!restricted
                    && needed < neededBefore
                    && RestrictionPeriod.triggers(instrument, Fills.priceOf(order, reach, entry))) {
                if (order.isBuy()) {
                    return wouldBuyAfterTrigger(order, limit);
                }
                restricted = true;
            }
        }
        return false;
    }

    /** Counts one entry, and says whether the order would go on to the next. */
    private boolean getsPast(Order order, Entry entry) {
        if (MakerSelfTradePrevention.cancels(order, entry.order)) {
            return true;
        } else if (order.is(OrderType.PNP_LIGHT) && !entry.isDisplayed()) {
            return false;
        } else if (!SelfTradePrevention.applies(order, entry.order)) {
            take(entry);
            return needed > 0;
        } else if (entry.isReserve() && hasPassed(entry.order)) {
            return true;
        }
        left = SelfTradePrevention.leftAfter(order, left, entry.order, passed.size());
        passed.add(entry.order);
        return left >= needed;
    }

    private void take(Entry entry) {
        needed -= entry.qty;
        left -= entry.qty;
        Entry reserve = entry.order.reserve();
        if (reserve != null) {
            awaitingRefill += entry.isReserve() ? -reserve.qty : reserve.qty;
            refillPrice = entry.price;
        }
    }

    private boolean hasPassed(Order resting) {
        for (int i = 0; i < passed.size(); i++) {
            if (passed.get(i) == resting) {
                return true;
            }
        }
        return false;
    }

    private boolean maySellShort(Order order, long limit, Entry bid) {
        Instrument equity = order.instrument;
        long own = ownQuoteFrom(equity.bids, bid.isDisplayed() ? bid : walk.displayedAhead());
        long nbb = Math.max(equity.away.bestBidAsSent(), own);
        long floor = ShortSalePriceRule.adjust(order, limit, nbb != Price.NONE ? nbb : equity.lastNbb);
        return floor != Price.NONE && bid.price >= floor;
    }

    /** Our quote on a side, once the displayed entries before one are gone. */
    private long ownQuoteFrom(BookSide side, @Nullable Entry first) {
        long shares = awaitingRefill;
        long price = refillPrice;
        for (Entry entry = first; shares < side.lot(); entry = side.after(entry)) {
            if (entry == null) {
                return Price.NONE;
            }
            shares += entry.qty;
            price = entry.price;
        }
        return price;
    }

    /** The test turns on at most once a day in a stock, so this part may allocate. */
    private boolean wouldBuyAfterTrigger(Order order, long limit) {
        Instrument equity = order.instrument;
        BookSide asks = equity.asks;
        long nbb = ShortSalePriceRule.nbb(equity);
        long nbo = asks.better(asks.awayPrice(), ownQuoteFrom(asks, walk.displayedAhead()));
        long midpoint = Price.midpoint(equity.national(equity.bids), nbo);
        List<Entry> rest = new ArrayList<>();
        for (Entry entry = walk.next(); entry != null && asks.isWithin(entry.price, limit); entry = walk.next()) {
            rest.add(entry);
        }
        rest.sort(Comparator.<Entry>comparingLong(entry -> priceUnderTest(entry, nbb, midpoint))
                .thenComparingInt(FillOrKill::classUnderTest)
                .thenComparingLong(entry -> entry.time));
        for (Entry entry : rest) {
            if (asks.isWithin(priceUnderTest(entry, nbb, midpoint), limit) && !getsPast(order, entry)) {
                break;
            }
        }
        return needed <= 0;
    }

    private static long priceUnderTest(Entry entry, long nbb, long midpoint) {
        Order order = entry.order;
        if (!order.isShort() || (entry.isDisplayed() && order.excepted)) {
            return entry.price;
        }
        return ShortSalePriceRule.adjust(order, order.isMidpoint() ? midpoint : entry.price, nbb);
    }

    private static int classUnderTest(Entry entry) {
        boolean surfaces = entry.order.isShort() && entry.order.is(OrderType.PNP_BLIND);
        return (surfaces ? Lane.DISPLAYED : requireNonNull(entry.lane())).rankClass();
    }
}
