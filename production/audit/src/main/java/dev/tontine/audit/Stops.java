package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.format;

import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** Checks that stop orders enter exactly when they are elected (ORD-16). */
final class Stops {
    /** One instrument's stops that have not entered. */
    static final class Waiting {
        // Each side is sorted so that the stops that a trade would reach first come first.
        private final NavigableSet<Order> buys = new TreeSet<>(
                Comparator.<Order>comparingLong(order -> order.stop).thenComparingLong(order -> order.time));
        private final NavigableSet<Order> sells = new TreeSet<>(
                Comparator.<Order>comparingLong(order -> -order.stop).thenComparingLong(order -> order.time));
        private final Set<Order> elected = new LinkedHashSet<>();

        void add(Order stop) {
            sideOf(stop).add(stop);
        }

        void remove(Order stop) {
            sideOf(stop).remove(stop);
            elected.remove(stop);
        }

        private NavigableSet<Order> sideOf(Order stop) {
            return stop.side == Side.BUY ? buys : sells;
        }
    }

    private final Findings findings;

    Stops(Findings findings) {
        this.findings = findings;
    }

    /** Elects the stops that a trade reaches, whether here or on the tape. */
    static void onTrade(Market market, long price, int qty) {
        if (qty < market.lot || !market.isContinuousCore()) {
            return;
        }
        Waiting waiting = market.stops;
        while (!waiting.buys.isEmpty() && waiting.buys.first().stop <= price) {
            waiting.elected.add(waiting.buys.pollFirst());
        }
        while (!waiting.sells.isEmpty() && waiting.sells.first().stop >= price) {
            waiting.elected.add(waiting.sells.pollFirst());
        }
    }

    void onEntry(Order order) {
        Waiting waiting = order.market.stops;
        findings.require(
                waiting.elected.contains(order),
                Check.STOP,
                Rule.ORD_16,
                order,
                () -> "entered, though no trade had reached its stop of " + format(order.stop));
        waiting.remove(order);
        order.stop = ABSENT;
    }

    /** Called when an order trades, routes or is given a working price, none of which a waiting stop may do. */
    void onAction(Order order, String verb) {
        if (order.stop != ABSENT) {
            findings.fail(
                    Check.STOP,
                    Rule.ORD_16,
                    order,
                    verb + " before its stop of " + format(order.stop) + " was elected");
        }
    }

    void endCommand(Market market) {
        for (Order order : market.stops.elected) {
            findings.fail(
                    Check.STOP,
                    Rule.ORD_16,
                    order,
                    "did not enter, though a trade had reached its stop of " + format(order.stop));
        }
        market.stops.elected.clear();
    }
}
