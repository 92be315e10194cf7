package dev.tontine.engine.book;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A pool of reusable objects. It is bounded, so that memory is freed after a peak. */
final class ObjectPool<T> {
    /** The bound for objects of 64 bytes or fewer. */
    static final int MAX_SMALL = 1 << 18;

    private final int max;
    private @Nullable Object[] kept = new Object[16];
    private int count;

    ObjectPool(int max) {
        this.max = max;
    }

    /** Takes the object released last, which is the likeliest to be in the processor's cache. */
    @SuppressWarnings("unchecked") // The array holds only what release was given.
    @Nullable
    T take() {
        return count == 0 ? null : (T) kept[--count];
    }

    void release(T recycled) {
        if (count == kept.length) {
            if (count >= max) {
                return;
            }
            kept = Arrays.copyOf(kept, 2 * count);
        }
        kept[count++] = recycled;
    }
}
