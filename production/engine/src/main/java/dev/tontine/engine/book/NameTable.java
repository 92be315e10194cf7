package dev.tontine.engine.book;

import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Items found by name without allocating, and listed in the order that they were added. Nothing is removed. */
public final class NameTable<T extends Named> {
    final HashIndex index = new HashIndex();

    private final List<T> values = new ArrayList<>();

    public @Nullable T find(Name name) {
        return find(name.word0(), name.word1(), name.word2());
    }

    @SuppressWarnings("unchecked") // The index holds only what add gave it.
    public @Nullable T find(long word0, long word1, long word2) {
        T value = (T) index.first(KeyHash.ofName(word0, word1, word2));
        while (value != null && !value.isNamed(word0, word1, word2)) {
            value = (T) value.nextInBucket;
        }
        return value;
    }

    public T get(int position) {
        return values.get(position);
    }

    public int size() {
        return values.size();
    }

    /** Every item, in the order added. The caller must not change the list. */
    public List<T> all() {
        return values;
    }

    public void add(T value) {
        values.add(value);
        index.add(value, KeyHash.ofName(value.word0, value.word1, value.word2));
    }
}
