package dev.tontine.engine.selftrade;

import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Rule;

/** What happens when an incoming order with a modifier reaches one of its own firm's. */
public final class SelfTradePrevention {
    private static final CancelReason REASON = CancelReason.SELF_TRADE;

    private final Cancels cancels;
    private boolean acted;

    public SelfTradePrevention(Cancels cancels) {
        this.cancels = cancels;
    }

    /** STP-1: prevention applies when both orders are one firm's, and both have a modifier. */
    public static boolean applies(Order incoming, Order resting) {
        return incoming.firm == resting.firm && Terms.hasStp(incoming.terms) && Terms.hasStp(resting.terms);
    }

    /**
     * The shares that an incoming order would have left after meeting a resting one.
     *
     * @param left the incoming order's shares before the meeting
     * @param passed how many of its own firm's orders it has already met
     */
    public static int leftAfter(Order incoming, int left, Order resting, int passed) {
        if (passed > 0 && !incoming.instrument.settings.stpReachesAll) {
            return 0;
        }
        return switch (Terms.stp(incoming.terms)) {
            case OLDEST -> left;
            case DECREMENT -> Math.max(0, left - resting.here());
            default -> 0;
        };
    }

    /** To be called as each incoming order starts. */
    public void begin() {
        acted = false;
    }

    /** Applies the incoming order's modifier. That order goes on matching if it has any shares left. */
    public void prevent(Order incoming, Order resting) {
        if (acted && !incoming.instrument.settings.stpReachesAll) {
            cancels.takeAll(incoming, REASON, Rule.STP_6);
            return;
        }
        acted = true;
        switch (Terms.stp(incoming.terms)) {
            case OLDEST -> cancels.cancelAll(resting, REASON, Rule.STP_3);
            case DECREMENT -> {
                int smaller = Math.min(incoming.here(), resting.here());
                cancels.cancel(resting, smaller, REASON, Rule.STP_4);
                cancels.takeOff(incoming, smaller, REASON, Rule.STP_4);
            }
            case BOTH -> {
                cancels.cancelAll(resting, REASON, Rule.STP_5);
                cancels.takeAll(incoming, REASON, Rule.STP_5);
            }
            default -> cancels.takeAll(incoming, REASON, Rule.STP_2);
        }
    }
}
