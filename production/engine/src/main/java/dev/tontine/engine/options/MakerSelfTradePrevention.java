package dev.tontine.engine.options;

import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Ladder;
import dev.tontine.engine.book.Maker;
import dev.tontine.engine.book.Makers;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.OrderList;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Rule;

/** OPT-6: a market maker's incoming order or quote first cancels its own resting orders that it would lock or cross. */
public final class MakerSelfTradePrevention {
    private final Makers makers;
    private final Cancels cancels;
    private final OrderList crossed = new OrderList();

    public MakerSelfTradePrevention(Makers makers, Cancels cancels) {
        this.makers = makers;
        this.cancels = cancels;
    }

    /** Whether an incoming order cancels an order on the other side. */
    public static boolean cancels(Order incoming, Order other) {
        return other.firm == incoming.firm
                && isCovered(incoming)
                && isCovered(other)
                && other.isResting()
                && reaches(incoming, other.limit);
    }

    public void beforeMatching(Order incoming) {
        Maker maker = isCovered(incoming) ? makers.find(incoming.instrument, incoming.firm) : null;
        if (maker == null) {
            return;
        }
        Order quote = maker.quote(!incoming.isBuy());
        if (quote != null && cancels(incoming, quote)) {
            crossed.add(quote);
        }
        Ladder orders = maker.orders(!incoming.isBuy());
        if (orders != null) {
            collectCrossed(incoming, orders);
        }
        crossed.sort(OrderList.BY_RANK);
        for (int i = 0; i < crossed.size(); i++) {
            cancels.cancelAll(crossed.get(i), CancelReason.SELF_TRADE, Rule.OPT_6);
        }
        crossed.clear();
    }

    private void collectCrossed(Order incoming, Ladder orders) {
        for (Entry at = orders.first(); at != null && reaches(incoming, at.price); at = orders.after(at)) {
            if (cancels(incoming, at.order)) {
                crossed.add(at.order);
            }
        }
    }

    private static boolean isCovered(Order order) {
        return order.instrument.option
                && order.firm.marketMaker
                && Terms.hasTypeIn(order.terms, order.instrument.settings.coveredTypes);
    }

    private static boolean reaches(Order incoming, long limit) {
        return incoming.isMarket() || incoming.side.other.isWithin(limit, incoming.limit);
    }
}
