package dev.tontine.engine.book;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Things of one kind that wait to be used again. It keeps only so many, so that a peak gives its memory back. */
final class ObjectPool<T> {
    /** Of things that take 64 bytes or fewer. */
    static final int MAX_SMALL = 1 << 18;

    private final int most;
    private @Nullable Object[] kept = new Object[16];
    private int count;

    ObjectPool(int most) {
        this.most = most;
    }

    /** The latest to be kept, which is the likeliest to be in the processor's cache. */
    @SuppressWarnings("unchecked") // It holds only what keep gave it.
    @Nullable
    T take() {
        return count == 0 ? null : (T) kept[--count];
    }

    void keep(T spare) {
        if (count == kept.length) {
            if (count >= most) {
                return;
            }
            kept = Arrays.copyOf(kept, 2 * count);
        }
        kept[count++] = spare;
    }
}
