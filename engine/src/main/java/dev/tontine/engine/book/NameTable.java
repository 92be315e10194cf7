package dev.tontine.engine.book;

import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Things found by name, without allocating, and listed in the order that they were added. Nothing is removed. */
public final class NameTable<T> {
    private final List<T> values = new ArrayList<>();
    private final List<Name> names = new ArrayList<>();

    // Open addressing. A slot holds an index into the lists plus one, or 0.
    private int[] slots = new int[16];

    // Commands come in runs for one symbol and one firm.
    private Name lastName = Name.EMPTY;
    private @Nullable T lastValue;

    static int hash(long word0, long word1, long word2) {
        long mixed = word0 * 0x9E37_79B9_7F4A_7C15L + word1 * 0xC2B2_AE3D_27D4_EB4FL + word2 * 0x1656_67B1_9E37_79F9L;
        return (int) (((mixed ^ (mixed >>> Integer.SIZE)) * 0xD6E8_FEB8_6659_FD93L) >>> Integer.SIZE);
    }

    public @Nullable T find(Name name) {
        return find(name.word0(), name.word1(), name.word2());
    }

    public @Nullable T find(long word0, long word1, long word2) {
        return is(lastName, word0, word1, word2) ? lastValue : search(word0, word1, word2);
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

    public void add(Name name, T value) {
        names.add(name);
        values.add(value);
        if (size() > slots.length / 4) {
            slots = new int[slots.length * 2];
            for (int index = 0; index < size() - 1; index++) {
                place(index);
            }
        }
        place(size() - 1);
    }

    private @Nullable T search(long word0, long word1, long word2) {
        int mask = slots.length - 1;
        for (int slot = hash(word0, word1, word2) & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            int index = slots[slot] - 1;
            if (is(names.get(index), word0, word1, word2)) {
                lastName = names.get(index);
                lastValue = values.get(index);
                return lastValue;
            }
        }
        return null;
    }

    private void place(int index) {
        Name name = names.get(index);
        int mask = slots.length - 1;
        int slot = hash(name.word0(), name.word1(), name.word2()) & mask;
        while (slots[slot] != 0) {
            slot = (slot + 1) & mask;
        }
        slots[slot] = index + 1;
    }

    private static boolean is(Name name, long word0, long word1, long word2) {
        return ((name.word0() ^ word0) | (name.word1() ^ word1) | (name.word2() ^ word2)) == 0;
    }
}
