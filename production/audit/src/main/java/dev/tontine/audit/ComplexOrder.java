package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.format;

import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the complex order that is now executing, if any (OPT-7), and tracks those that rest (OPT-8). */
final class ComplexOrder {
    private static final class Leg {
        final Order order;
        final int ratio;
        long filled;

        @Nullable
        TakerTurn round;

        Leg(Order order, int ratio) {
            this.order = order;
            this.ratio = ratio;
        }
    }

    private record Resting(List<Leg> legs, long netLimit, long units) {}

    private final Findings findings;
    private final Map<OrderKey, Resting> resting = new HashMap<>();
    private final Map<Market, Leg> legs = new LinkedHashMap<>();
    private OrderKey key = OrderKey.NONE;
    private long netLimit;
    private long netDebit;
    private long unitsNotCancelled;

    ComplexOrder(Findings findings) {
        this.findings = findings;
    }

    boolean is(OrderKey other) {
        return !legs.isEmpty() && key.equals(other);
    }

    boolean isLive(OrderKey other) {
        return is(other) || (!resting.isEmpty() && resting.containsKey(other));
    }

    void onAccepted(Market market, OrderKey orderKey, ComplexAcceptedDecoder event) {
        key = orderKey;
        netLimit = event.price();
        netDebit = 0;
        unitsNotCancelled = event.qty();
        legs.put(market, new Leg(new Order(market, key, OrderType.LIMIT, event.side(), ABSENT, 0), event.ratio()));
    }

    void onCancelled(OrderKey orderKey, int units) {
        if (is(orderKey)) {
            unitsNotCancelled -= units;
            endTurn();
        } else {
            resting.computeIfPresent(
                    orderKey,
                    (same, old) -> units >= old.units ? null : new Resting(old.legs, old.netLimit, old.units - units));
        }
    }

    void onRetaken(OrderKey orderKey) {
        endTurn();
        Resting order = resting.remove(orderKey);
        if (order != null) {
            key = orderKey;
            netLimit = order.netLimit;
            netDebit = 0;
            unitsNotCancelled = order.units;
            order.legs.forEach(leg -> legs.put(leg.order.market, new Leg(leg.order, leg.ratio)));
        }
    }

    void onRested(int units) {
        if (units > 0) {
            resting.put(key, new Resting(List.copyOf(legs.values()), netLimit, units));
        }
        unitsNotCancelled -= units;
        endTurn();
    }

    /** Counts a trade, and returns the round that it belongs to. A round's size is known from its first trade. */
    @Nullable
    TakerTurn onTrade(Market market, long price, int qty, int leaves) {
        Leg leg = legs.get(market);
        if (leg == null) {
            return null;
        }
        if (leg.order.qty == 0) {
            leg.order.qty = qty + leaves;
            leg.round = new TakerTurn(leg.order, true);
        }
        leg.filled += qty;
        netDebit += (leg.order.side == Side.BUY ? price : -price) * qty;
        return leg.round;
    }

    void endTurn() {
        if (legs.isEmpty()) {
            return;
        }
        for (Leg leg : legs.values()) {
            findings.require(
                    leg.filled == unitsNotCancelled * leg.ratio,
                    Check.COMPLEX_ORDER,
                    Rule.OPT_7,
                    leg.order,
                    () -> "filled " + leg.filled + " contracts of this leg, where " + unitsNotCancelled
                            + " units at a ratio of " + leg.ratio + " were neither cancelled nor left to rest");
        }
        findings.require(
                netDebit <= netLimit * unitsNotCancelled,
                Check.COMPLEX_ORDER,
                Rule.OPT_7,
                legs.values().iterator().next().order,
                () -> "paid a net " + format(netDebit) + " for " + unitsNotCancelled + " units limited to "
                        + format(netLimit) + " each");
        legs.clear();
    }
}
