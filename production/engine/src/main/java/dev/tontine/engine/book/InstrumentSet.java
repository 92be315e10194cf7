package dev.tontine.engine.book;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A set of instruments, as a bit for each index. A {@link java.util.BitSet} could take twice the memory. */
public final class InstrumentSet {
    private long[] words = {};
    private int size;

    public int size() {
        return size;
    }

    public boolean contains(int index) {
        return size > 0 && index / Long.SIZE < words.length && (words[index / Long.SIZE] & 1L << index) != 0;
    }

    public void set(int index, boolean member) {
        if (member != contains(index)) {
            if (index / Long.SIZE >= words.length) {
                words = Arrays.copyOf(words, index / Long.SIZE + 1);
            }
            words[index / Long.SIZE] ^= 1L << index;
            size += member ? 1 : -1;
        }
    }

    /** The members' indexes, lowest first. */
    public IntStream indexes() {
        return BitSet.valueOf(words).stream();
    }
}
