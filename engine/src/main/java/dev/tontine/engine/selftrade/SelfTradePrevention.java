package dev.tontine.engine.selftrade;

import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SelfTradeMode;

/** What happens when an incoming order with a modifier reaches one of its own firm's. */
public final class SelfTradePrevention {
    private static final CancelReason REASON = CancelReason.SELF_TRADE;

    private final Cancels cancels;
    private boolean acted;

    public SelfTradePrevention(Cancels cancels) {
        this.cancels = cancels;
    }

    /** STP-1. */
    public static boolean applies(Order incoming, Order resting) {
        return incoming.firm == resting.firm && Terms.hasStp(incoming.terms) && Terms.hasStp(resting.terms);
    }

    /** Whether an incoming order would go on, whole, past a resting order after it has passed this many others. */
    public static boolean goesOnWhole(Order incoming, int passed) {
        return Terms.stp(incoming.terms) == SelfTradeMode.OLDEST
                && (passed == 0 || incoming.instrument.settings.stpReachesAll);
    }

    /** To be called as each incoming order starts. */
    public void begin() {
        acted = false;
    }

    /** Acts by the incoming order's modifier, which goes on if it has any shares left. */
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
