package dev.tontine.gateway.entry;

import dev.tontine.schema.RejectReason;
import dev.tontine.transport.Values;

/** A request that is well formed, and that the gateway will not pass on. The firm is answered as for the engine's reject. */
final class Refusal extends RuntimeException {
    private Refusal(RejectReason reason, String cause) {
        super(Values.word(reason) + " (" + cause + ")", null, false, false);
    }

    static Refusal of(RejectReason reason, String cause) {
        return new Refusal(reason, cause);
    }

    static Refusal invalid(int tag, String cause) {
        return new Refusal(RejectReason.INVALID, "tag " + tag + " " + cause);
    }

    static void check(boolean holds, int tag, String cause) {
        if (!holds) {
            throw invalid(tag, cause);
        }
    }
}
