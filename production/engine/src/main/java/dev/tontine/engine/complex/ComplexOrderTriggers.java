package dev.tontine.engine.complex;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.Leg;
import dev.tontine.engine.book.LevelWalk;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.schema.text.Prices;
import java.util.List;

/** Sets the price alerts of a resting complex order, so that it is not looked at again until it might trade. */
final class ComplexOrderTriggers {
    private final LevelWalk levels = new LevelWalk();

    /** Sets the alerts of an order that cannot trade now, and has none. */
    void set(Order order) {
        List<Leg> legs = order.legs();
        long excess = -order.limit;
        Leg lacking = null;
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            levels.start(leg.side.other);
            if (levels.price() == Price.NONE || !leg.side.instrument.isTrading()) {
                leg.alertAtAnyPrice();
                return;
            }
            lacking = levels.qty() < leg.ratio ? leg : lacking;
            excess += (leg.side.buy ? leg.ratio : -leg.ratio) * levels.price();
        }
        if (excess <= 0) {
            requireNonNull(lacking).alertAtAnyPrice();
            return;
        }
        // The net cannot come within the limit until some leg has made up its share of the excess.
        for (int i = 0; i < legs.size(); i++) {
            awaitGain(legs.get(i), excess / legs.size());
        }
    }

    private static void awaitGain(Leg leg, long gain) {
        long step = Math.max(1, gain / leg.ratio / Prices.CENT) * Prices.CENT;
        long price = leg.side.other.bestPrice() + (leg.side.buy ? -step : step);
        if (Price.isValid(price)) {
            leg.alertAt(price);
        }
    }
}
