package dev.tontine.gateway.wire;

import static java.util.Objects.requireNonNull;

import java.security.SecureRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A hash map of values that hold their own keys, which allocates only to grow. It stores the hashes beside the values.
 * Agrona's maps read a key to skip it or to move it, and each such read is a cache miss.
 */
public final class TextMap<V> {
    // Firms choose the keys, so the hash has a secret seed.
    private static final long SEED = new SecureRandom().nextLong();
    private static final int FIRST_CAPACITY = 8;
    private static final int EMPTY = 0;

    private final Function<V, Text> keyOf;
    private int[] hashes = new int[FIRST_CAPACITY];
    private @Nullable Object[] values = new Object[FIRST_CAPACITY];
    private int size;

    /** {@code keyOf} returns a value's key, which must not change while the value is in the map. */
    public TextMap(Function<V, Text> keyOf) {
        this.keyOf = keyOf;
    }

    public @Nullable V get(Text key) {
        int hash = hashOf(key);
        for (int slot = home(hash); hashes[slot] != EMPTY; slot = next(slot)) {
            if (hashes[slot] == hash && keyOf.apply(valueAt(slot)).equals(key)) {
                return valueAt(slot);
            }
        }
        return null;
    }

    /** Adds a value whose key is not yet in the map. */
    public void add(V value) {
        if (2 * ++size > hashes.length) {
            grow();
        }
        place(hashOf(keyOf.apply(value)), value);
    }

    /** Removes a value, if it is in the map. */
    @SuppressWarnings("ReferenceEquality") // Another value may have its key.
    public void remove(V value) {
        int slot = home(hashOf(keyOf.apply(value)));
        while (hashes[slot] != EMPTY && values[slot] != value) {
            slot = next(slot);
        }
        if (hashes[slot] != EMPTY) {
            size--;
            closeGap(slot);
        }
    }

    /** Visits the values in no fixed order. The action must not add or remove any. */
    public void forEach(Consumer<V> action) {
        for (int slot = 0; slot < hashes.length; slot++) {
            if (hashes[slot] != EMPTY) {
                action.accept(valueAt(slot));
            }
        }
    }

    /** Backward-shift deletion: moves back each later entry that the gap would cut off from its home slot. */
    private void closeGap(int emptied) {
        int mask = hashes.length - 1;
        int gap = emptied;
        for (int slot = next(gap); hashes[slot] != EMPTY; slot = next(slot)) {
            if (((slot - home(hashes[slot])) & mask) >= ((slot - gap) & mask)) {
                hashes[gap] = hashes[slot];
                values[gap] = values[slot];
                gap = slot;
            }
        }
        hashes[gap] = EMPTY;
        values[gap] = null;
    }

    private void grow() {
        int[] oldHashes = hashes;
        @Nullable Object[] oldValues = values;
        hashes = new int[2 * oldHashes.length];
        values = new Object[hashes.length];
        for (int slot = 0; slot < oldHashes.length; slot++) {
            if (oldHashes[slot] != EMPTY) {
                place(oldHashes[slot], oldValues[slot]);
            }
        }
    }

    private void place(int hash, @Nullable Object value) {
        int slot = home(hash);
        while (hashes[slot] != EMPTY) {
            slot = next(slot);
        }
        hashes[slot] = hash;
        values[slot] = value;
    }

    @SuppressWarnings("unchecked")
    private V valueAt(int slot) {
        return (V) requireNonNull(values[slot]);
    }

    private int home(int hash) {
        return hash & (hashes.length - 1);
    }

    private int next(int slot) {
        return home(slot + 1);
    }

    private static int hashOf(Text key) {
        return (int) key.hash(SEED) | Integer.MIN_VALUE;
    }
}
