package dev.tontine.flows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A weighted choice whose weights swing from time to time. Spells in which some choices vanish and others abound reach
 * states that a steady mix almost never does.
 */
final class WeightedChoice<T> {
    private static final List<Integer> SWINGS = List.of(0, 1, 1, 1, 4);
    private static final int PICKS_IN_A_SPELL = 150;

    private record Item<T>(int weight, T value) {}

    private final SeededRandom dice;
    private final List<Item<T>> items = new ArrayList<>();
    private final List<T> spell = new ArrayList<>();
    private int picksLeft;

    WeightedChoice(SeededRandom dice) {
        this.dice = dice;
    }

    WeightedChoice<T> add(int weight, T value) {
        items.add(new Item<>(weight, value));
        return this;
    }

    /** The first item added never vanishes. */
    T pick() {
        if (picksLeft-- == 0) {
            picksLeft = PICKS_IN_A_SPELL;
            spell.clear();
            for (Item<T> item : items) {
                int swing = spell.isEmpty() ? 1 : dice.oneOf(SWINGS);
                spell.addAll(Collections.nCopies(item.weight() * swing, item.value()));
            }
        }
        return dice.oneOf(spell);
    }
}
