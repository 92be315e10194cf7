package dev.tontine.engine.book;

import org.jspecify.annotations.Nullable;

/** LOT-1: the best price at or better than which one side displays a round lot in all. */
final class RoundLotQuote {
    private RoundLotQuote() {}

    /** Computes that price. An order whose displayed part awaits a refill counts with its whole reserve. */
    static long of(BookSide side, int lot, @Nullable OrderList awaitingRefill) {
        Level level = side.displayed.firstLevel();
        long price = Price.NONE;
        for (long shares = 0; shares < lot; ) {
            long nextReserve = awaitingRefill == null ? Price.NONE : bestAfter(side, price, awaitingRefill);
            price = side.better(level == null ? Price.NONE : level.price(), nextReserve);
            if (price == Price.NONE) {
                break;
            }
            if (level != null && level.price() == price) {
                shares += level.qty();
                level = shares < lot ? side.displayed.after(level) : null;
            }
            shares += awaitingRefill == null ? 0 : reservesAt(price, awaitingRefill);
        }
        return price;
    }

    private static long bestAfter(BookSide side, long passed, OrderList orders) {
        long best = Price.NONE;
        for (int i = 0; i < orders.size(); i++) {
            Order order = orders.get(i);
            if (order.reserve() != null && (passed == Price.NONE || side.isBetter(passed, order.price))) {
                best = side.better(best, order.price);
            }
        }
        return best;
    }

    private static long reservesAt(long price, OrderList orders) {
        long shares = 0;
        for (int i = 0; i < orders.size(); i++) {
            Entry reserve = orders.get(i).reserve();
            shares += reserve != null && orders.get(i).price == price ? reserve.qty : 0;
        }
        return shares;
    }
}
