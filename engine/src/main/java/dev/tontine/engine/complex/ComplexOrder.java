package dev.tontine.engine.complex;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.LevelWalk;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.engine.matching.AwayQuotes;
import dev.tontine.engine.matching.Matcher;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.ArrayList;
import java.util.List;

/** The complex order in hand. Its legs are stand-in orders that are reused, and are never live. */
public final class ComplexOrder {
    public static final int MIN_LEGS = 2;
    public static final int MAX_LEGS = 4;

    private final Events events;
    private final Matcher matcher;
    private final Repricer repricer;
    private final RestingOrders restingOrders;
    private final LevelWalk levels = new LevelWalk();
    private final List<Order> legs = new ArrayList<>();
    private final int[] ratios = new int[MAX_LEGS];
    private int legCount;

    public ComplexOrder(Events events, Matcher matcher, Repricer repricer, RestingOrders restingOrders) {
        this.events = events;
        this.matcher = matcher;
        this.repricer = repricer;
        this.restingOrders = restingOrders;
    }

    public void clear() {
        legCount = 0;
    }

    /** Adds a leg, and gives it to the caller to set the id. */
    public Order addLeg(Instrument series, Firm firm, Side side, int ratio) {
        if (legCount == legs.size()) {
            legs.add(new Order(series, firm));
        }
        Order leg = legs.get(legCount);
        leg.assign(series, firm, Terms.of(side, OrderType.LIMIT, false));
        ratios[legCount++] = ratio;
        return leg;
    }

    public void execute(int units, long netLimit, Capacity capacity) {
        for (int i = 0; i < legCount; i++) {
            events.interest.complexAccepted(legs.get(i), netLimit, units, ratios[i], capacity);
        }
        int left = units;
        for (int round = unitsOnOffer(left, netLimit); round > 0; round = unitsOnOffer(left, netLimit)) {
            left -= round;
            for (int i = 0; i < legCount; i++) {
                Order leg = legs.get(i);
                leg.qty = round * ratios[i];
                long price = leg.side.other.bestPrice();
                matcher.match(leg, price, AwayQuotes.IGNORE, matcher.guaranteedQuoteAgainst(leg), Rule.OPT_7);
            }
        }
        if (left > 0) {
            events.orders.cancelled(legs.get(0), left, CancelReason.IOC, Rule.OPT_7);
        }
        for (int i = 0; i < legCount; i++) {
            repricer.afterIncoming(legs.get(i).instrument, null);
        }
        for (int i = 0; i < legCount; i++) {
            restingOrders.repriceAndMatch(legs.get(i).instrument);
        }
    }

    /** As many of these units as every leg has at its best price, or 0 if their net is beyond the limit. */
    private int unitsOnOffer(int wanted, long netLimit) {
        int units = wanted;
        long debit = 0;
        long credit = 0;
        for (int i = 0; i < legCount && units > 0; i++) {
            BookSide other = legs.get(i).side.other;
            levels.start(other);
            units = (int) Math.min(units, levels.qty() / ratios[i]);
            long cost = ratios[i] * other.bestPrice();
            debit += other.buy ? 0 : cost;
            credit += other.buy ? cost : 0;
        }
        return debit - credit <= netLimit ? units : 0;
    }
}
