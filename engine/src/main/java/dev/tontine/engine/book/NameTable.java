package dev.tontine.engine.book;

import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Things found by name, without allocating, and listed in the order that they were added. Nothing is removed. */
public final class NameTable<T extends Named> {
    // Open addressing, kept so sparse that a search nearly always ends at its first slot.
    private static final int SLOTS_A_NAME = 8;

    private final List<T> values = new ArrayList<>();
    private final IntFunction<@Nullable T[]> newArray;
    private @Nullable T[] slots;

    // Leaves as many of a hash's top bits as number the slots.
    private int shift;

    NameTable(IntFunction<@Nullable T[]> newArray) {
        this.newArray = newArray;
        slots = newArray.apply(32 * SLOTS_A_NAME);
        shift = Long.numberOfLeadingZeros(slots.length - 1L);
    }

    private int hash(long word0, long word1, long word2) {
        long mixed = word0 + Long.rotateLeft(word1, 20) + Long.rotateLeft(word2, 43);
        return (int) ((mixed * 0x9E37_79B9_7F4A_7C15L) >>> shift);
    }

    public @Nullable T find(Name name) {
        return find(name.word0(), name.word1(), name.word2());
    }

    public @Nullable T find(long word0, long word1, long word2) {
        int slot = hash(word0, word1, word2);
        T value = slots[slot];
        while (value != null && (value.word0 != word0 || value.word1 != word1 || value.word2 != word2)) {
            value = slots[++slot & (slots.length - 1)];
        }
        return value;
    }

    public T get(int index) {
        return values.get(index);
    }

    public int size() {
        return values.size();
    }

    /** In the order added. Not to be changed. */
    public List<T> all() {
        return values;
    }

    public void add(T value) {
        values.add(value);
        if (size() * SLOTS_A_NAME > slots.length) {
            slots = newArray.apply(slots.length * 2);
            shift--;
            values.forEach(this::place);
        } else {
            place(value);
        }
    }

    private void place(T value) {
        int slot = hash(value.word0, value.word1, value.word2);
        while (slots[slot & (slots.length - 1)] != null) {
            slot++;
        }
        slots[slot & (slots.length - 1)] = value;
    }
}
