package dev.tontine.engine.block;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.LevelWalk;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import org.agrona.collections.LongArrayList;

/** BLK-2 and BLK-3: counts the interest that a block order could meet, and remembers at which prices. */
final class TriggeringVolume {
    private final LevelWalk lit = new LevelWalk();
    private final LongArrayList prices = new LongArrayList();

    /** An order's minimum, which is capped at its shares here. */
    static int minimumOf(Order block) {
        return Math.min(block.mtv(), block.qty);
    }

    boolean isMet(Order order) {
        long counted = countLocal(order);
        if (counted == 0) {
            return false;
        }
        if (!order.mtvLocal()) {
            counted += order.instrument.away.qtyBetterThan(order.side.other, worstPrice());
        }
        return counted >= minimumOf(order);
    }

    /** The counted prices, best first. */
    LongArrayList prices() {
        return prices;
    }

    long worstPrice() {
        return prices.getLong(prices.size() - 1);
    }

    /** Lit shares are counted a level at a time, since none is ever passed over. */
    private long countLocal(Order order) {
        BookSide other = order.side.other;
        long limit = ShortSalePriceRule.adjust(order, order.limitInForce());
        lit.start(other);
        Entry dark = other.first(Lane.BLOCK);
        long counted = 0;
        prices.clear();
        while (counted < order.qty) {
            long price = other.better(lit.price(), dark == null ? Price.NONE : dark.price);
            if (!other.isWithin(price, limit)) {
                break;
            }
            long shares;
            if (dark == null || price == lit.price()) {
                shares = lit.qty();
                lit.advance();
            } else {
                shares = minimumOf(dark.order) <= order.qty - counted ? dark.qty : 0;
                dark = other.after(dark);
            }
            if (shares > 0 && (prices.isEmpty() || worstPrice() != price)) {
                prices.addLong(price);
            }
            counted += shares;
        }
        return counted;
    }
}
