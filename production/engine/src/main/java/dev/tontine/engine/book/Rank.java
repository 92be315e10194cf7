package dev.tontine.engine.book;

/** A price as a number that is lowest when best, so that one comparison serves both sides with no branch. */
final class Rank {
    /** Ranks after every price. */
    static final long NONE = Long.MAX_VALUE;

    private Rank() {}

    /** What a price is XORed with to give its rank: all ones if the highest comes first. */
    static long flip(boolean highestFirst) {
        return highestFirst ? -1 : 0;
    }

    static long priceOf(long rank) {
        return rank ^ (rank >> (Long.SIZE - 1));
    }

    static long priceOrNone(long rank) {
        return rank == NONE ? Price.NONE : priceOf(rank);
    }
}
