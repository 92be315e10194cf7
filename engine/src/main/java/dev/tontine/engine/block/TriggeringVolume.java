package dev.tontine.engine.block;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.RankWalk;
import dev.tontine.engine.shortsale.PriceTest;
import org.agrona.collections.LongArrayList;

/** BLK-2 and BLK-3: counts the interest that a block order could meet, and remembers at which prices. */
final class TriggeringVolume {
    private final RankWalk walk = new RankWalk();
    private final LongArrayList prices = new LongArrayList();

    /** An order's minimum, which is capped at its shares here. */
    static int minimumOf(Order block) {
        return Math.min(block.mtv, block.qty);
    }

    boolean isMet(Order order) {
        long counted = countLocal(order);
        if (counted == 0) {
            return false;
        }
        if (!order.mtvLocal) {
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

    private long countLocal(Order order) {
        BookSide other = order.side.other;
        long limit = PriceTest.tested(order, order.limit);
        Entry lit = walk.start(other);
        Entry dark = other.first(Lane.BLOCK);
        long counted = 0;
        prices.clear();
        while (counted < order.qty) {
            Entry entry = dark == null || (lit != null && !other.isBetter(dark.price, lit.price)) ? lit : dark;
            if (entry == null || !other.isWithin(entry.price, limit)) {
                break;
            }
            if (entry == lit) {
                lit = walk.next();
            } else {
                dark = other.after(entry);
            }
            if (!entry.isIn(Lane.BLOCK) || minimumOf(entry.order) <= order.qty - counted) {
                counted += entry.qty;
                if (prices.isEmpty() || worstPrice() != entry.price) {
                    prices.addLong(entry.price);
                }
            }
        }
        return counted;
    }
}
