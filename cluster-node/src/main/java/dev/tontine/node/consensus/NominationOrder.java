package dev.tontine.node.consensus;

import java.util.Random;

/**
 * The fraction of half an election timeout for which a member waits before becoming a candidate. Aeron would draw it at
 * random. Staggering by member id is quicker, and splits fewer votes.
 */
final class NominationOrder extends Random {
    private static final double STEP_PER_MEMBER = 0.13;
    private static final double JITTER = 0.04;

    private final int memberId;

    NominationOrder(int memberId) {
        this.memberId = memberId;
    }

    @Override
    public double nextDouble() {
        return memberId * STEP_PER_MEMBER + super.nextDouble() * JITTER;
    }
}
