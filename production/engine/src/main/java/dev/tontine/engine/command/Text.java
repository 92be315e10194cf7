package dev.tontine.engine.command;

import dev.tontine.schema.text.Name;

/** Checks zero-padded text eight characters at a time. */
final class Text {
    private static final long ONES = 0x0101_0101_0101_0101L;
    private static final long HIGH_BITS = ONES << 7;

    private Text() {}

    static boolean isWellFormed(Name name) {
        return isWellFormed(name.word0(), name.word1(), name.word2());
    }

    /** Whether the text is one or more printable ASCII characters, followed by nothing but zeros. */
    static boolean isWellFormed(long word0, long word1, long word2) {
        if ((word1 | word2) == 0) {
            return word0 != 0 && isPrintableThenZeros(word0);
        }
        return isFull(word0)
                && (word2 == 0 ? isPrintableThenZeros(word1) : isFull(word1) && isPrintableThenZeros(word2));
    }

    private static boolean isFull(long word) {
        return printable(word) == HIGH_BITS;
    }

    private static boolean isPrintableThenZeros(long word) {
        long usedBytes = -1L >>> (Long.numberOfLeadingZeros(word) & -Byte.SIZE);
        return printable(word) == (HIGH_BITS & usedBytes);
    }

    /** Sets the high bit of each byte from space to tilde. The lowest byte outside that range never gets it. */
    private static long printable(long word) {
        long fromSpace = word + (0x80 - ' ') * ONES;
        long beyondTilde = word + (0x7F - '~') * ONES;
        return fromSpace & ~beyondTilde & ~word & HIGH_BITS;
    }
}
