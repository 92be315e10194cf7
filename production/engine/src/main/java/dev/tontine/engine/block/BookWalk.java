package dev.tontine.engine.block;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.commitment.Commitments;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.InterestEvents;
import dev.tontine.engine.execution.Fills;
import dev.tontine.engine.matching.AwayQuotes;
import dev.tontine.engine.matching.Matcher;
import dev.tontine.engine.routing.Router;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Rule;

/** BLK-4 to BLK-6: a triggered block order routes, then walks both books price by price. */
final class BookWalk {
    private final InterestEvents events;
    private final Matcher matcher;
    private final Fills fills;
    private final Router router;

    BookWalk(Events events, Matcher matcher, Fills fills, Router router) {
        this.events = events.interest;
        this.matcher = matcher;
        this.fills = fills;
        this.router = router;
    }

    void walk(Order order, TriggeringVolume counted) {
        Instrument equity = order.instrument;
        BookSide other = order.side.other;
        long nbb = equity.national(equity.bids);
        long nbo = equity.national(equity.asks);
        while (order.qty > 0
                && other.awayPrice() != Price.NONE
                && other.isBetter(other.awayPrice(), counted.worstPrice())) {
            router.routeToBest(order, Rule.BLK_4);
        }
        for (int i = 0; i < counted.prices().size(); i++) {
            long price = counted.prices().getLong(i);
            if (!mayTake(order, price)) {
                return;
            }
            long lit = other.bestPrice();
            boolean inside = price >= nbb && (price <= nbo || nbo == Price.NONE);
            if (lit != Price.NONE && !(inside && other.isBetter(price, lit))) {
                present(order, price);
            }
            if (equity.isOnTick(price)) {
                tradeWithBlocks(order, price);
            }
        }
    }

    /** A short order's own trades may trigger the price test, which then applies to the rest of it. */
    private static boolean mayTake(Order order, long price) {
        return order.qty > 0 && ShortSalePriceRule.adjust(order, price) == price;
    }

    private void present(Order order, long price) {
        BookSide other = order.side.other;
        events.presented(order, price);
        Entry commitment = other.first(Lane.COMMITMENTS);
        while (commitment != null && other.isWithin(commitment.price, price) && order.qty > 0) {
            Entry next = other.after(commitment);
            tradeWithLit(order, commitment.price);
            if (mayTake(order, commitment.price) && Commitments.isAvailable(commitment.order)) {
                fill(order, commitment, BookKind.CCS, Rule.BLK_6);
            }
            commitment = next;
        }
        tradeWithLit(order, price);
    }

    private void tradeWithLit(Order order, long price) {
        matcher.match(order, price, AwayQuotes.IGNORE, null, Rule.BLK_5);
    }

    private void tradeWithBlocks(Order order, long price) {
        BookSide other = order.side.other;
        Entry block = other.firstAt(Lane.BLOCK, price);
        while (block != null && mayTake(order, price)) {
            Entry next = block.behind();
            boolean triggered = TriggeringVolume.minimumOf(block.order) <= order.qty
                    && fill(order, block, BookKind.BLOCK, Rule.BLK_5);
            // A trigger moves the short block orders, so the next one may no longer be next.
            block = triggered ? other.firstAt(Lane.BLOCK, price) : next;
        }
    }

    private boolean fill(Order order, Entry resting, BookKind book, Rule rule) {
        return fills.fill(order, resting, Math.min(order.qty, resting.qty), resting.price, book, rule);
    }
}
