package dev.tontine.gateway.ledger;

import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** A bit set of ranks. {@code BitSet} would scan its whole length whenever its highest bit is cleared. */
final class RankSet {
    // The tags of a checkpoint's line.
    private static final int INDEX = 1;
    private static final int WORD = 2;

    private long[] words = new long[1];
    private int size;

    int size() {
        return size;
    }

    void set(int rank, boolean member) {
        int index = rank / Long.SIZE;
        long word = index < words.length ? words[index] : 0;
        long changed = member ? word | 1L << rank : word & ~(1L << rank);
        if (changed != word) {
            setWord(index, changed);
        }
    }

    /** Visits the ranks in ascending order. The action may remove the rank that it is given. */
    void forEach(IntConsumer action) {
        for (int index = 0; index < words.length; index++) {
            for (long word = words[index]; word != 0; word &= word - 1) {
                action.accept(index * Long.SIZE + Long.numberOfTrailingZeros(word));
            }
        }
    }

    void save(Consumer<Fields> checkpoint) {
        Fields line = new Fields();
        for (int index = 0; index < words.length; index++) {
            if (words[index] != 0) {
                checkpoint.accept(line.clear().add(INDEX, index).add(WORD, words[index]));
            }
        }
        checkpoint.accept(line.clear());
    }

    void restore(Lines checkpoint) {
        for (Fields line = checkpoint.next(); line.has(WORD); line = checkpoint.next()) {
            setWord((int) line.number(INDEX), line.number(WORD));
        }
    }

    private void setWord(int index, long word) {
        if (index >= words.length) {
            words = Arrays.copyOf(words, index + index / 2 + 1);
        }
        size += Long.bitCount(word) - Long.bitCount(words[index]);
        words[index] = word;
    }
}
