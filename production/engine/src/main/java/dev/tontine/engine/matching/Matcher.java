package dev.tontine.engine.matching;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.commitment.Commitments;
import dev.tontine.engine.discretion.Discretion;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.execution.Fills;
import dev.tontine.engine.options.MakerGuarantee;
import dev.tontine.engine.options.MakerSelfTradePrevention;
import dev.tontine.engine.routing.Router;
import dev.tontine.engine.selftrade.SelfTradePrevention;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import org.jspecify.annotations.Nullable;

/** The one matching loop: a taker against the lit book in rank order. Other rules attach before and after each trade. */
public final class Matcher {
    private final Venue venue;
    private final Fills fills;
    private final Cancels cancels;
    private final Router router;
    private final SelfTradePrevention selfTrade;
    private final MakerSelfTradePrevention makerSelfTrade;
    private final MakerGuarantee guarantee;

    public Matcher(Venue venue, Fills fills, Cancels cancels, Router router) {
        this.venue = venue;
        this.fills = fills;
        this.cancels = cancels;
        this.router = router;
        selfTrade = new SelfTradePrevention(cancels);
        makerSelfTrade = new MakerSelfTradePrevention(venue.makers, cancels);
        guarantee = new MakerGuarantee(venue.makers, fills);
    }

    /**
     * Prepares an incoming option order for matching: applies market-maker self-trade prevention.
     *
     * @return the quote that has the guarantee against it, which is fixed before OPT-6 cancels anything
     */
    public @Nullable Order beforeMatching(Order incoming) {
        if (!incoming.instrument.option) {
            return null;
        }
        Order guaranteedQuote = guaranteedQuoteAgainst(incoming);
        makerSelfTrade.beforeMatching(incoming);
        return guaranteedQuote;
    }

    /** OPT-2: the quote, if any, that has the guarantee against an option order arriving now. */
    public @Nullable Order guaranteedQuoteAgainst(Order incoming) {
        return guarantee.quoteAgainst(incoming);
    }

    /** {@link #match}, for an entering order. Most also meet discretion (ORD-12) and commitments (BLK-8). */
    public void matchEntering(Order order, long reach, AwayQuotes awayQuotes, @Nullable Order guaranteedQuote) {
        boolean meetsLatent =
                order.side.other.hasLatentInterest() && !Terms.isFillOrKill(order.terms) && order.minQty() == 0;
        selfTrade.begin();
        match(order, reach, awayQuotes, guaranteedQuote, Rule.GEN_4, meetsLatent);
    }

    /**
     * GEN-5: lets an order take from where it rests. Its displayed part and its reserve each take at their own price.
     */
    public void matchInPlace(Order order) {
        Order guaranteedQuote = beforeMatching(order);
        selfTrade.begin();
        match(order, order.price, AwayQuotes.PROTECT, guaranteedQuote, Rule.GEN_5);
        Entry reserve = order.reserve();
        if (reserve != null) {
            match(reserve, reserve.price, AwayQuotes.PROTECT, null, Rule.GEN_5);
        }
    }

    /**
     * Takes what a taker can from the lit book. Its order stays live even if nothing is left: see
     * {@link Orders#update}.
     *
     * @param taker an incoming order, or a part that takes from where it rests (GEN-5)
     * @param reach the worst price that it may take, but for the price test
     * @param guaranteedQuote the quote that has the guarantee, if any
     * @param rule the rule code for ordinary trades
     */
    public void match(Entry taker, long reach, AwayQuotes awayQuotes, @Nullable Order guaranteedQuote, Rule rule) {
        match(taker, reach, awayQuotes, guaranteedQuote, rule, false);
    }

    private void match(
            Entry taker,
            long reach,
            AwayQuotes awayQuotes,
            @Nullable Order guaranteedQuote,
            Rule rule,
            boolean meetsLatent) {
        Order order = taker.order;
        assert order.instrument.isTrading() && (awayQuotes != AwayQuotes.ROUTE || !taker.isPlaced());
        BookSide other = order.side.other;
        long guaranteedPrice = guaranteedQuote == null ? Price.NONE : guaranteedQuote.price;
        Rule ruleAtGuaranteedPrice = null;
        while (taker.qty > 0) {
            // The limit is recomputed each time, since the taker's own trades can start the price test (SHO-2) or lower
            // the bid.
            long limit = taker.isPlaced() ? taker.price : ShortSalePriceRule.adjust(order, reach);
            if (limit == Price.NONE) {
                return;
            }
            Entry best = meetsLatent && Commitments.meet(order, venue.phase)
                    ? Commitments.orLit(other, other.best(), limit)
                    : other.best();
            boolean betterAway = awayQuotes != AwayQuotes.IGNORE && isBetterAway(other, best, limit);
            if (betterAway && awayQuotes == AwayQuotes.ROUTE && Discretion.mayRoute(order)) {
                router.routeToBest(order, Rule.ORD_9);
            } else if (betterAway || best == null || !other.isWithin(best.price, limit)) {
                if (!meetsLatent || !meetDiscretion(order, limit, awayQuotes)) {
                    return;
                }
            } else if (meetsLatent && best.isIn(Lane.COMMITMENTS)) {
                fills.fill(taker, best, Math.min(taker.qty, best.qty), best.price, BookKind.CCS, Rule.BLK_8);
            } else if (order.is(OrderType.PNP_LIGHT) && !best.isDisplayed()) {
                cancels.takeAll(order, CancelReason.WOULD_LOCK, Rule.ORD_5);
            } else if (SelfTradePrevention.applies(order, best.order)) {
                selfTrade.prevent(order, best.order);
            } else if (guaranteedQuote != null && best.price == guaranteedPrice && ruleAtGuaranteedPrice == null) {
                ruleAtGuaranteedPrice =
                        guaranteedQuote.qty > 0 ? guarantee.allocate(taker, guaranteedQuote, rule) : rule;
            } else {
                Rule cause =
                        ruleAtGuaranteedPrice != null && best.price == guaranteedPrice ? ruleAtGuaranteedPrice : rule;
                long price = Fills.priceOf(order, limit, best);
                fills.fill(taker, best, Math.min(taker.qty, best.qty), price, BookKind.LIT, cause);
            }
        }
    }

    /** ORD-12: matches an order against discretion, once nothing else is in reach. Returns whether it met any. */
    private boolean meetDiscretion(Order order, long limit, AwayQuotes awayQuotes) {
        BookSide other = order.side.other;
        long price = awayQuotes == AwayQuotes.IGNORE ? limit : other.better(limit, other.awayPrice());
        Order resting = order.isMarket() ? null : Discretion.oldestReaching(other, price);
        if (resting == null) {
            return false;
        } else if (SelfTradePrevention.applies(order, resting)) {
            selfTrade.prevent(order, resting);
        } else {
            fills.fill(order, resting, Math.min(order.qty, resting.qty), price, BookKind.LIT, Rule.ORD_12);
        }
        return true;
    }

    /** Whether an away quote within the limit is better than all that is here. */
    public static boolean isBetterAway(BookSide other, @Nullable Entry best, long limit) {
        return other.isWithin(other.awayPrice(), limit)
                && (best == null || other.isBetter(other.awayPrice(), best.price));
    }
}
