package dev.tontine.engine.complex;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Leg;
import dev.tontine.engine.book.LevelWalk;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.engine.matching.AwayQuotes;
import dev.tontine.engine.matching.Matcher;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.ComplexTif;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Placement;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.ArrayList;
import java.util.List;

/** Executes one complex order at a time. Its legs are stand-in orders that are reused, and are never live. */
public final class ComplexOrder {
    public static final int MIN_LEGS = 2;
    public static final int MAX_LEGS = 4;

    private final Venue venue;
    private final Events events;
    private final Matcher matcher;
    private final Repricer repricer;
    private final RestingOrders restingOrders;
    private final LevelWalk levels = new LevelWalk();
    private final ComplexOrderTriggers alerts = new ComplexOrderTriggers();
    private final List<Order> legs = new ArrayList<>();
    private final int[] ratios = new int[MAX_LEGS];
    private int legCount;

    public ComplexOrder(Venue venue, Events events, Matcher matcher, Repricer repricer, RestingOrders restingOrders) {
        this.venue = venue;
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

    /** OPT-7: trades what it can, and cancels the rest. */
    public void execute(int units, long netLimit, Capacity capacity) {
        announce(units, netLimit, capacity, ComplexTif.IOC);
        int left = trade(units, netLimit, Rule.OPT_7);
        if (left > 0) {
            events.orders.cancelled(legs.get(0), left, CancelReason.IOC, Rule.OPT_7);
        }
        settle();
    }

    /** OPT-8: makes a new complex order live, trades what it can, and rests the remainder. */
    public void executeAndRest(Order order, Capacity capacity) {
        List<Leg> kept = new ArrayList<>(legCount);
        for (int i = 0; i < legCount; i++) {
            kept.add(new Leg(order, legs.get(i).side, ratios[i]));
        }
        venue.orders.extrasOf(order).legs = kept;
        venue.orders.open(order, venue.nextSequence());
        announce(order.qty, order.limit, capacity, ComplexTif.DAY);
        tradeAndRest(order, Rule.OPT_7);
    }

    /** OPT-8: trades a resting order if it can, and otherwise sets its alerts. */
    public void tryAgain(Order order) {
        clear();
        boolean trading = true;
        for (int i = 0; i < order.legs().size(); i++) {
            Leg leg = order.legs().get(i);
            Instrument series = leg.side.instrument;
            addLeg(series, order.firm, leg.side.buy ? Side.BUY : Side.SELL, leg.ratio)
                    .id(order.id0, order.id1, order.id2);
            trading &= series.isTrading();
        }
        if (trading && unitsAvailable(order.qty, order.limit) > 0) {
            events.orders.retaken(order, true, Rule.OPT_8);
            tradeAndRest(order, Rule.OPT_8);
        } else {
            alerts.set(order);
        }
    }

    private void announce(int units, long netLimit, Capacity capacity, ComplexTif tif) {
        for (int i = 0; i < legCount; i++) {
            events.interest.complexAccepted(legs.get(i), netLimit, units, ratios[i], capacity, tif);
        }
    }

    private void tradeAndRest(Order order, Rule rule) {
        int left = trade(order.qty, order.limit, rule);
        order.filled += order.qty - left;
        order.qty = left;
        events.orders.placed(order, Placement.RESTED, Price.NONE, Rule.OPT_8);
        venue.orders.update(order);
        if (left > 0) {
            venue.deferred.addComplex(order);
        }
        settle();
    }

    /** Trades as many units as the legs' books allow, and returns the units left. */
    private int trade(int units, long netLimit, Rule rule) {
        int left = units;
        for (int round = unitsAvailable(left, netLimit); round > 0; round = unitsAvailable(left, netLimit)) {
            left -= round;
            for (int i = 0; i < legCount; i++) {
                Order leg = legs.get(i);
                leg.qty = round * ratios[i];
                long price = leg.side.other.bestPrice();
                matcher.match(leg, price, AwayQuotes.IGNORE, matcher.guaranteedQuoteAgainst(leg), rule);
            }
        }
        return left;
    }

    private void settle() {
        for (int i = 0; i < legCount; i++) {
            repricer.afterIncoming(legs.get(i).instrument, null);
        }
        for (int i = 0; i < legCount; i++) {
            restingOrders.repriceAndMatch(legs.get(i).instrument);
        }
    }

    /** As many of these units as every leg has at its best price, or 0 if their net is beyond the limit. */
    private int unitsAvailable(int wanted, long netLimit) {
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
