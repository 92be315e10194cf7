package dev.tontine.node.consensus;

import java.util.Random;

/**
 * The share of half an election timeout for which a member waits before it stands. Aeron would draw it at random. Taking
 * turns by id is quicker, and splits fewer ballots.
 */
final class NominationOrder extends Random {
    private static final double TURN = 0.13;
    private static final double JITTER = 0.04;

    private final int memberId;

    NominationOrder(int memberId) {
        this.memberId = memberId;
    }

    @Override
    public double nextDouble() {
        return memberId * TURN + super.nextDouble() * JITTER;
    }
}
