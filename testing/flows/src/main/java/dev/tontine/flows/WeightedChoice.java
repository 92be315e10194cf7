package dev.tontine.flows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A weighted random choice whose weights are rescaled periodically. Periods in which some choices vanish and others
 * dominate reach states that a steady mix almost never does.
 */
final class WeightedChoice<T> {
    private static final List<Integer> WEIGHT_FACTORS = List.of(0, 1, 1, 1, 4);
    private static final int PICKS_PER_PERIOD = 150;

    private record Item<T>(int weight, T value) {}

    private final SeededRandom random;
    private final List<Item<T>> items = new ArrayList<>();
    private final List<T> weighted = new ArrayList<>();
    private int picksLeft;

    WeightedChoice(SeededRandom random) {
        this.random = random;
    }

    WeightedChoice<T> add(int weight, T value) {
        items.add(new Item<>(weight, value));
        return this;
    }

    /** Picks a value. The first value added always keeps its weight, so there is always a choice. */
    T pick() {
        if (picksLeft-- == 0) {
            picksLeft = PICKS_PER_PERIOD;
            weighted.clear();
            for (Item<T> item : items) {
                int factor = weighted.isEmpty() ? 1 : random.oneOf(WEIGHT_FACTORS);
                weighted.addAll(Collections.nCopies(item.weight() * factor, item.value()));
            }
        }
        return random.oneOf(weighted);
    }
}
