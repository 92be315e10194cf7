package dev.tontine.engine.book;

import java.util.SplittableRandom;

/**
 * Hashes the names that firms choose. The secret differs from process to process, so nobody can choose names that
 * collide. No index is ever iterated, so no result depends on it.
 */
public final class KeyHash {
    private static final SplittableRandom SEEDED_BY_THE_JVM = new SplittableRandom();
    private static final long SECRET_0 = SEEDED_BY_THE_JVM.nextLong();
    private static final long SECRET_1 = SEEDED_BY_THE_JVM.nextLong();
    private static final long SECRET_2 = SEEDED_BY_THE_JVM.nextLong();
    private static final long SECRET_3 = SEEDED_BY_THE_JVM.nextLong();
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private KeyHash() {}

    static int ofName(long word0, long word1, long word2) {
        return (int) mix(mix(word0 ^ SECRET_0, word1 ^ SECRET_1) ^ word2, GOLDEN_RATIO);
    }

    /** The hash of an order's firm and id, each given as its words. */
    public static int ofOrder(long firm0, long firm1, long id0, long id1, long id2) {
        return (int) mix(mix(firm0 ^ SECRET_0, firm1 ^ SECRET_1) ^ id2, mix(id0 ^ SECRET_2, id1 ^ SECRET_3));
    }

    /** Both halves of the product, since its lower half alone ignores where the high bits differ. */
    private static long mix(long left, long right) {
        return left * right ^ Math.multiplyHigh(left, right);
    }
}
