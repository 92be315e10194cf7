package dev.tontine.audit;

import dev.tontine.schema.text.Name;
import org.agrona.DirectBuffer;

/** Identifies an order within its instrument. */
record OrderKey(Name firm, Name id) {
    static final OrderKey NONE = new OrderKey(Name.EMPTY, Name.EMPTY);
    static final int FIRM_LENGTH = 16;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** Reads a firm and the id that follows it. */
    static OrderKey read(DirectBuffer buffer, int firmOffset) {
        return new OrderKey(
                Name.read(buffer, firmOffset, FIRM_LENGTH),
                Name.read(buffer, firmOffset + FIRM_LENGTH, Name.MAX_LENGTH));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof OrderKey key && id.equals(key.id) && firm.equals(key.firm);
    }

    /** A record's own hash folds a word's halves together, which makes counted ids collide. */
    @Override
    public int hashCode() {
        long mixed =
                (((firm.word0() * GOLDEN_RATIO + id.word2()) * GOLDEN_RATIO + id.word1()) * GOLDEN_RATIO + id.word0())
                        * GOLDEN_RATIO;
        return Long.hashCode(mixed);
    }

    @Override
    public String toString() {
        return id + " of " + firm;
    }
}
