package dev.tontine.engine.matching;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Makers;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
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
    private final Fills fills;
    private final Cancels cancels;
    private final Router router;
    private final SelfTradePrevention selfTrade;
    private final MakerSelfTradePrevention makerSelfTrade;
    private final MakerGuarantee guarantee;

    public Matcher(Makers makers, Fills fills, Cancels cancels, Router router) {
        this.fills = fills;
        this.cancels = cancels;
        this.router = router;
        selfTrade = new SelfTradePrevention(cancels);
        makerSelfTrade = new MakerSelfTradePrevention(makers, cancels);
        guarantee = new MakerGuarantee(makers, fills);
    }

    /**
     * Does what comes before an incoming order matches.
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

    /** {@link #match}, for an order that has met none of its own firm's yet (STP-6). */
    public void matchOrder(Order order, long limit, AwayQuotes awayQuotes, @Nullable Order guaranteedQuote, Rule rule) {
        selfTrade.begin();
        match(order, limit, awayQuotes, guaranteedQuote, rule);
    }

    /**
     * Takes what a taker can, up to a limit. Its order stays live even if nothing is left: see {@link Orders#update}.
     *
     * @param taker an incoming order, or a part that takes from where it rests (GEN-5)
     * @param guaranteedQuote the quote that has the guarantee, if any
     * @param rule what plain trades are put down to
     */
    public void match(Entry taker, long takerLimit, AwayQuotes awayQuotes, @Nullable Order guaranteedQuote, Rule rule) {
        Order order = taker.order;
        assert order.instrument.isTrading() && (awayQuotes != AwayQuotes.ROUTE || !taker.isPlaced());
        BookSide other = order.side.other;
        long limit = takerLimit;
        long guaranteedPrice = guaranteedQuote == null ? Price.NONE : guaranteedQuote.price;
        Rule ruleAtGuaranteedPrice = null;
        while (taker.qty > 0 && limit != Price.NONE) {
            Entry best = other.best();
            if (awayQuotes != AwayQuotes.IGNORE && isBetterAway(other, best, limit)) {
                if (awayQuotes == AwayQuotes.PROTECT) {
                    return;
                }
                router.routeToBest(order, Rule.ORD_9);
            } else if (best == null || !other.isWithin(best.price, limit)) {
                return;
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
                if (fills.fill(taker, best, Math.min(taker.qty, best.qty), price, BookKind.LIT, cause)) {
                    // The rest of the order that triggered the test is the first to meet it (SHO-2).
                    limit = taker.isPlaced() ? taker.price : ShortSalePriceRule.adjust(order, limit);
                }
            }
        }
    }

    /** Whether an away quote within the limit is better than all that is here. */
    public static boolean isBetterAway(BookSide other, @Nullable Entry best, long limit) {
        return other.isWithin(other.awayPrice(), limit)
                && (best == null || other.isBetter(other.awayPrice(), best.price));
    }
}
