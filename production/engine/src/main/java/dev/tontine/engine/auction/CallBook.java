package dev.tontine.engine.auction;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderSort;
import dev.tontine.engine.book.Price;
import java.util.function.Consumer;

/** The orders in one auction, in fill order (DAY-3). It is used again for the next, so that its arrays are too. */
final class CallBook {
    private static final Lane[] UNRANKED = {Lane.MARKET, Lane.HIDDEN, Lane.WAITING, Lane.SHORT_ABOVE_LIMIT};

    final Side buys = new Side(true);
    final Side sells = new Side(false);

    /** The orders to cancel after the auction, if they have shares left. */
    final OrderSort leaving = new OrderSort();

    private AuctionKind kind = AuctionKind.OPENING;
    private long permittedPrice;

    /** Takes in an instrument's orders. The Permitted Price is SHO-9's floor for short orders, or {@link Price#NONE}. */
    CallBook fill(Instrument instrument, AuctionKind auction, long floor) {
        kind = auction;
        permittedPrice = floor;
        leaving.start(0);
        buys.addUnranked(instrument.bids);
        sells.addUnranked(instrument.asks);
        forEachDisplayed(instrument.bids, sells.reach, buys::add);
        forEachDisplayed(instrument.asks, buys.reach, sells::add);
        buys.rank();
        sells.rank();
        return this;
    }

    AuctionPrice uncross(Instrument instrument) {
        return AuctionPrice.of(instrument, buys.depth, sells.depth);
    }

    /** DAY-10: adds to {@link #leaving} the orders on a side that take part with a limit beyond a price. */
    void leaveBeyond(BookSide side, long price) {
        Consumer<Order> ifBeyond = order -> {
            if (side.isBetter(limitOf(order, permittedPrice), price)) {
                leaving.add(order);
            }
        };
        forEachUnranked(side, order -> {
            if (kind.takesIn(order)) {
                ifBeyond.accept(order);
            }
        });
        forEachDisplayed(side, price, ifBeyond);
    }

    /** SHO-9: the limit that an order has in an auction. */
    static long limitOf(Order order, long permittedPrice) {
        return order.isShort() ? Math.max(order.limit, permittedPrice) : order.limit;
    }

    /**
     * Visits the orders whose limit is not their displayed price: the undisplayed, and any held back by a band or the
     * price test.
     */
    private static void forEachUnranked(BookSide side, Consumer<Order> action) {
        for (Lane lane : UNRANKED) {
            side.forEachIn(lane, action);
        }
        forEachDisplayed(side, side.band(), action);
    }

    /** Visits only the displayed orders within reach, so that a deep book that does not cross costs nothing. */
    private static void forEachDisplayed(BookSide side, long otherReach, Consumer<Order> action) {
        Entry entry = otherReach == Price.NONE ? null : side.displayed.first();
        for (; entry != null && side.isWithin(entry.price, otherReach); entry = side.after(entry)) {
            action.accept(entry.order);
        }
    }

    /** The buys or the sells, best limit first and then earliest. */
    final class Side {
        final OrderSort orders = new OrderSort();
        final Depth depth;

        private final int sign;
        // The most aggressive limit. A displayed order that is not among the unranked is priced at its limit.
        private long reach;

        private Side(boolean buy) {
            depth = new Depth(buy);
            sign = buy ? -1 : 1;
        }

        private void addUnranked(BookSide side) {
            orders.start(0);
            reach = side.displayed.firstPrice();
            forEachUnranked(side, order -> {
                if (kind.owns(order) && order.isIn(Lane.WAITING)) {
                    leaving.add(order);
                }
                if (kind.takesIn(order)) {
                    add(order);
                    reach = side.better(reach, order.limit);
                }
            });
        }

        private void add(Order order) {
            orders.add(order, sign * limitOf(order, permittedPrice));
        }

        private void rank() {
            orders.sort();
            depth.clear();
            for (int i = 0; i < orders.size(); i++) {
                depth.add(sign * orders.key(i), orders.get(i).here());
            }
        }
    }
}
