package dev.tontine.node.feed;

import dev.tontine.engine.Engine;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to ask the engine for an instrument's auction indication, which costs a pass over that book.
 *
 * <p>Hidden orders flag an instrument too, so the timing of an indication must not depend on the flag. Each instrument
 * has a fixed tick in every second, by its index. The flag only decides whether to ask on that tick.
 */
final class Indications {
    private static final int TICKS_PER_ROUND = 100;
    private static final long TICK_MS = 10;
    // A book skips one round for each of this many orders, so that its share of the engine's time stays small.
    private static final int DISPLAYED_ORDERS_PER_ROUND = 10_000;

    private final ToIntFunction<Name> indexOf;
    private final List<@Nullable Entry> entries = new ArrayList<>();
    // What every order changes is in arrays by instrument, which stay in the cache as scattered entries would not.
    private final BitSet flagged = new BitSet();
    private final IntArrayList displayedOrders = new IntArrayList();
    private @Nullable Name lastSymbol;
    private int lastIndex;
    private long lastTick;

    /** {@code indexOf} gives an instrument's place in the engine's list. */
    Indications(ToIntFunction<Name> indexOf) {
        this.indexOf = indexOf;
    }

    void clear() {
        entries.clear();
        flagged.clear();
        displayedOrders.clear();
        lastSymbol = null;
        lastTick = 0;
    }

    void flag(Name symbol) {
        int index = index(symbol);
        if (!flagged.get(index)) {
            entry(symbol);
            flagged.set(index);
        }
    }

    void countDisplayed(Name symbol, int change) {
        int index = index(symbol);
        displayedOrders.setInt(index, displayedOrders.getInt(index) + change);
    }

    /** Asks for the indications of the flagged instruments of at most one tick, and returns whether a tick was due. */
    boolean tick(Engine engine, long nowMs) {
        long nowTick = nowMs / TICK_MS;
        if (nowTick == lastTick) {
            return false;
        }
        lastTick = Math.min(Math.max(lastTick, nowTick - TICKS_PER_ROUND) + 1, nowTick);
        for (int i = (int) (lastTick % TICKS_PER_ROUND); i < entries.size(); i += TICKS_PER_ROUND) {
            Entry entry = entries.get(i);
            if (entry != null && entry.isDueThisRound(displayedOrders.getInt(i)) && flagged.get(i)) {
                flagged.clear(i);
                engine.indicate(entry.symbol);
            }
        }
        return true;
    }

    /** Records an indication, and returns whether it differs from the instrument's previous one. */
    boolean hasChanged(Name symbol, long price, long pairedQty, long imbalance) {
        Entry entry = entry(symbol);
        boolean same = entry.price == price && entry.pairedQty == pairedQty && entry.imbalance == imbalance;
        entry.price = price;
        entry.pairedQty = pairedQty;
        entry.imbalance = imbalance;
        return !same;
    }

    @SuppressWarnings("ReferenceEquality") // One command passes the same object several times.
    private int index(Name symbol) {
        if (symbol != lastSymbol) {
            lastIndex = indexOf.applyAsInt(symbol);
            lastSymbol = symbol;
            while (entries.size() <= lastIndex) {
                entries.add(null);
                displayedOrders.addInt(0);
            }
        }
        return lastIndex;
    }

    private Entry entry(Name symbol) {
        int index = index(symbol);
        Entry entry = entries.get(index);
        if (entry == null) {
            entry = new Entry(symbol);
            entries.set(index, entry);
        }
        return entry;
    }

    private static final class Entry {
        final Name symbol;

        int roundsSkipped;
        long price = Prices.ABSENT;
        long pairedQty;
        long imbalance;

        Entry(Name symbol) {
            this.symbol = symbol;
        }

        boolean isDueThisRound(int displayedOrders) {
            boolean due = roundsSkipped >= displayedOrders / DISPLAYED_ORDERS_PER_ROUND;
            roundsSkipped = due ? 0 : roundsSkipped + 1;
            return due;
        }
    }
}
