package dev.tontine.node.feed;

import dev.tontine.engine.Engine;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to ask the engine what an instrument's auction would do, which costs it a read of that book.
 *
 * <p>Hidden orders flag an instrument too, so a flag must not set the time of anything. Each instrument has a fixed
 * tick of every second instead, from its place in the list. A flag only decides whether it is worth asking then.
 */
final class Indications {
    private static final int TICKS_PER_ROUND = 100;
    private static final long TICK_MS = 10;
    // A deeper book sits out one more round for each of these, so that its share of the engine's time stays small.
    private static final int DISPLAYED_ORDERS_PER_ROUND = 10_000;

    // As many as the usual limit on instruments, so that the engine's thread never waits for a table to be rebuilt.
    private static final int BUCKET_BITS = 18;
    private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

    private final @Nullable Entry[] buckets = new Entry[1 << BUCKET_BITS];
    private final List<Entry> entries = new ArrayList<>();
    private long lastTick;

    void clear() {
        Arrays.fill(buckets, null);
        entries.clear();
        lastTick = 0;
    }

    void flag(Name symbol) {
        entry(symbol).flagged = true;
    }

    void countDisplayed(Name symbol, int change) {
        entry(symbol).displayedOrders += change;
    }

    /** Asks for the flagged instruments of at most one tick, and returns whether one was due. */
    boolean tick(Engine engine, long nowMs) {
        long nowTick = nowMs / TICK_MS;
        if (nowTick == lastTick) {
            return false;
        }
        lastTick = Math.min(Math.max(lastTick, nowTick - TICKS_PER_ROUND) + 1, nowTick);
        for (int i = (int) (lastTick % TICKS_PER_ROUND); i < entries.size(); i += TICKS_PER_ROUND) {
            Entry entry = entries.get(i);
            if (entry.takeTurn() && entry.flagged) {
                entry.flagged = false;
                engine.indicate(entry.symbol);
            }
        }
        return true;
    }

    /** Notes an answer, and returns whether it differs from the last. */
    boolean isNews(Name symbol, long price, long pairedQty, long imbalance) {
        Entry entry = entry(symbol);
        boolean same = entry.price == price && entry.pairedQty == pairedQty && entry.imbalance == imbalance;
        entry.price = price;
        entry.pairedQty = pairedQty;
        entry.imbalance = imbalance;
        return !same;
    }

    private Entry entry(Name symbol) {
        long hash = ((symbol.word2() * HASH_FACTOR + symbol.word1()) * HASH_FACTOR + symbol.word0()) * HASH_FACTOR;
        int bucket = (int) (hash >>> (Long.SIZE - BUCKET_BITS));
        for (Entry entry = buckets[bucket]; entry != null; entry = entry.nextInBucket) {
            if (entry.symbol.equals(symbol)) {
                return entry;
            }
        }
        Entry added = new Entry(symbol, buckets[bucket]);
        buckets[bucket] = added;
        entries.add(added);
        return added;
    }

    private static final class Entry {
        final Name symbol;
        final @Nullable Entry nextInBucket;
        boolean flagged;
        int displayedOrders;
        int roundsSatOut;
        long price = Prices.ABSENT;
        long pairedQty;
        long imbalance;

        Entry(Name symbol, @Nullable Entry nextInBucket) {
            this.symbol = symbol;
            this.nextInBucket = nextInBucket;
        }

        boolean takeTurn() {
            boolean due = roundsSatOut >= displayedOrders / DISPLAYED_ORDERS_PER_ROUND;
            roundsSatOut = due ? 0 : roundsSatOut + 1;
            return due;
        }
    }
}
