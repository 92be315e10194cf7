package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.format;

import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The complex order of the command in hand, if there is one (OPT-7). */
final class ComplexOrder {
    private static final class Leg {
        final Order order;
        final int ratio;
        long filled;

        @Nullable
        Taking round;

        Leg(Order order, int ratio) {
            this.order = order;
            this.ratio = ratio;
        }
    }

    private final Findings findings;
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

    void onAccepted(Market market, OrderKey orderKey, ComplexAcceptedDecoder event) {
        key = orderKey;
        netLimit = event.price();
        netDebit = 0;
        unitsNotCancelled = event.qty();
        legs.put(market, new Leg(new Order(market, key, OrderType.LIMIT, event.side(), ABSENT, 0), event.ratio()));
    }

    void onCancelled(int units) {
        unitsNotCancelled -= units;
    }

    /** Counts a trade, and gives the round that it belongs to. A round's size is known from its first trade. */
    @Nullable
    Taking onTrade(Market market, long price, int qty, int leaves) {
        Leg leg = legs.get(market);
        if (leg == null) {
            return null;
        }
        if (leg.order.qty == 0) {
            leg.order.qty = qty + leaves;
            leg.round = new Taking(leg.order, true);
        }
        leg.filled += qty;
        netDebit += (leg.order.side == Side.BUY ? price : -price) * qty;
        return leg.round;
    }

    void endCommand() {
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
                            + " units at a ratio of " + leg.ratio + " were not cancelled");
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
