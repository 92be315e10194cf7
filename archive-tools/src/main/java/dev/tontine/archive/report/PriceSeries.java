package dev.tontine.archive.report;

import dev.tontine.engine.MarketState;
import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.List;

/** An instrument's prices over a history of any length, in at most {@link #MAX_SLOTS} slots of equal activity. */
final class PriceSeries {
    static final int MAX_SLOTS = 300;

    /** Some consecutive steps: the range of their trades, and the market after the last. */
    static final class Slot {
        final long timeNs;
        long lastPosition;
        long nbb = Prices.ABSENT;
        long nbo = Prices.ABSENT;
        long low = Long.MAX_VALUE;
        long high = Long.MIN_VALUE;
        boolean restricted;

        Slot(long timeNs) {
            this.timeNs = timeNs;
        }

        boolean hasTrades() {
            return low <= high;
        }
    }

    final Activity activity;
    final List<Slot> slots = new ArrayList<>();
    private long steps;

    PriceSeries(Activity activity) {
        this.activity = activity;
    }

    /** The slot of the current step. */
    Slot slot(long timeNs) {
        long stepsInSlot = Math.max(1, (activity.steps + MAX_SLOTS - 1) / MAX_SLOTS);
        if (slots.size() <= steps / stepsInSlot) {
            slots.add(new Slot(timeNs));
        }
        return slots.get(slots.size() - 1);
    }

    void endStep(long position, long timeNs, MarketState market) {
        Slot slot = slot(timeNs);
        slot.lastPosition = position;
        slot.nbb = market.nbb();
        slot.nbo = market.nbo();
        slot.restricted |= market.restricted();
        steps++;
    }
}
