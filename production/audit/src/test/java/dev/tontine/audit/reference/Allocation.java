package dev.tontine.audit.reference;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import java.util.List;
import java.util.Optional;

/** OPT-2 to OPT-5: the market maker's guarantee against one incoming order. */
final class Allocation {
    private final Market market;
    private final Order holder;
    private boolean decided;
    private boolean yieldedToCustomer;

    /** Fixes the holder as the order arrives. */
    Allocation(Market market, Order incoming) {
        this.market = market;
        Direction quoted = incoming.direction().opposite();
        this.holder = market.isEquity() || market.guarantee == Guarantee.OFF
                ? null
                : quoteAtNbbo(incoming.directed, quoted)
                        .or(() -> quoteAtNbbo(market.lmm, quoted))
                        .orElse(null);
    }

    private Optional<Order> quoteAtNbbo(String firm, Direction direction) {
        return market.lit(direction).stream()
                .map(Part::order)
                .filter(order -> order.type == OrderType.QUOTE && order.firm.equals(firm))
                .filter(order -> order.price == market.nationalBest(direction))
                .findFirst();
    }

    /** The rule behind a fill by time at this price. */
    Rule ruleAt(long price, Rule usual) {
        return yieldedToCustomer && holder.price == price ? Rule.OPT_4 : usual;
    }

    /** On first reaching the holder's price, makes the fills that go ahead of time. Tells whether it was that moment. */
    boolean applyAt(long price, Part taker) {
        if (holder == null || decided || holder.qty == 0 || holder.price != price) {
            return false;
        }
        decided = true;
        List<Part> ahead = market.lit(holder.direction()).stream()
                .takeWhile(part -> part.order() != holder)
                .toList();
        List<Part> customers = ahead.stream()
                .filter(part -> part.order().capacity == Capacity.CUSTOMER)
                .toList();
        if (!customers.isEmpty() && market.guarantee == Guarantee.CURRENT) {
            yieldedToCustomer = true;
            return true;
        }
        for (Part customer : customers) {
            fill(taker, customer, Math.min(taker.qty(), customer.qty()), Rule.OPT_5);
        }
        int guaranteed = Math.min(taker.qty() * 40 / 100, holder.qty);
        int byTime = taker.qty() - ahead.stream().mapToInt(Part::qty).sum();
        if (byTime < guaranteed) {
            fill(taker, new Part(holder, false), guaranteed, Rule.OPT_3);
        }
        return true;
    }

    private void fill(Part taker, Part resting, int qty, Rule rule) {
        if (qty > 0) {
            Fill.take(market, taker, resting, resting.price(), qty, BookKind.LIT, rule);
        }
    }
}
