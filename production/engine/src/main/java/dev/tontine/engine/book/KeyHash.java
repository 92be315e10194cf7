package dev.tontine.engine.book;

import java.util.SplittableRandom;

/**
 * Hashes the names that firms choose. The secrets differ from process to process, so nobody can choose names that
 * collide. No index is ever iterated, so no result depends on them.
 */
public final class KeyHash {
    private static final SplittableRandom SEEDED_BY_THE_JVM = new SplittableRandom();
    private static final long LEFT = SEEDED_BY_THE_JVM.nextLong();
    private static final long RIGHT = SEEDED_BY_THE_JVM.nextLong();
    private static final long SPREAD = SEEDED_BY_THE_JVM.nextLong() | 1;
    private static final int FIRM_0 = SEEDED_BY_THE_JVM.nextInt() | 1;
    private static final int FIRM_1 = SEEDED_BY_THE_JVM.nextInt() | 1;
    private static final int ID_END = SEEDED_BY_THE_JVM.nextInt() | 1;

    private KeyHash() {}

    static int ofName(long word0, long word1, long word2) {
        return spread(mix(word0, word1) ^ word2);
    }

    /** The hash of an order's firm and id, each given as its words. A valid id's last word is half empty. */
    public static int ofOrder(long firm0, long firm1, long id0, long id1, long id2) {
        return spread(mix(id0 + firm0 * FIRM_0, id1 + firm1 * FIRM_1 + id2 * ID_END));
    }

    /** Mixes both halves of the 128-bit product, since the lower half alone barely depends on the inputs' high bits. */
    private static long mix(long left, long right) {
        return ((left ^ LEFT) * (right ^ RIGHT)) ^ Math.multiplyHigh(left ^ LEFT, right ^ RIGHT);
    }

    /** The top bytes of a product depend on all its bits, and an index takes the bottom ones first. */
    private static int spread(long mixed) {
        return (int) Long.reverseBytes(mixed * SPREAD);
    }
}
