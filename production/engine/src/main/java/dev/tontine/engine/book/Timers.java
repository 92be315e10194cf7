package dev.tontine.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The timers that are set, soonest first: a binary heap, in chunks so that growing copies nothing. */
public final class Timers {
    private static final int CHUNK = 1024;

    /** The number of the last timer set. */
    public long lastNumber;

    private final List<@Nullable Timer[]> heap = new ArrayList<>();
    private final ObjectPool<Timer> free = new ObjectPool<>(ObjectPool.MAX_SMALL);
    private int size;

    Timers() {}

    public @Nullable Timer first() {
        return size == 0 ? null : at(0);
    }

    /** Sets a timer. The caller then fills in its order or equity. */
    public Timer set(long dueNs) {
        return restore(dueNs, ++lastNumber);
    }

    /** Sets a timer that already has a number, during a restore. */
    public Timer restore(long dueNs, long number) {
        Timer recycled = free.take();
        Timer timer = recycled != null ? recycled : new Timer();
        timer.dueNs = dueNs;
        timer.number = number;
        if (size == heap.size() * CHUNK) {
            heap.add(new Timer[CHUNK]);
        }
        rise(timer, size++);
        return timer;
    }

    /** Cancels a timer, if given one. The timer is recycled, so its owner must drop the reference. */
    public void cancel(@Nullable Timer timer) {
        if (timer == null) {
            return;
        }
        assert at(timer.slot) == timer;
        Timer last = at(--size);
        heap.get(size / CHUNK)[size % CHUNK] = null;
        if (last != timer) {
            rise(last, sink(last, timer.slot));
        }
        timer.order = null;
        timer.equity = null;
        free.release(timer);
    }

    /** Sifts down: moves up the children that are due before a timer, and returns the slot left free. */
    private int sink(Timer timer, int start) {
        int free = start;
        for (int child = 2 * free + 1; child < size; child = 2 * free + 1) {
            if (child + 1 < size && at(child + 1).isBefore(at(child))) {
                child++;
            }
            if (timer.isBefore(at(child))) {
                break;
            }
            put(at(child), free);
            free = child;
        }
        return free;
    }

    private void rise(Timer timer, int start) {
        int free = start;
        while (free > 0 && timer.isBefore(at((free - 1) / 2))) {
            put(at((free - 1) / 2), free);
            free = (free - 1) / 2;
        }
        put(timer, free);
    }

    private Timer at(int slot) {
        return requireNonNull(heap.get(slot / CHUNK)[slot % CHUNK]);
    }

    private void put(Timer timer, int slot) {
        heap.get(slot / CHUNK)[slot % CHUNK] = timer;
        timer.slot = slot;
    }
}
