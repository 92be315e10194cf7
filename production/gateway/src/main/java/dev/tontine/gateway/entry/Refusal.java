package dev.tontine.gateway.entry;

import dev.tontine.schema.RejectReason;
import dev.tontine.transport.Values;

/** The gateway's own reject of a well-formed request. The firm is answered just as for a reject by the engine. */
final class Refusal extends RuntimeException {
    Refusal(RejectReason reason, String cause) {
        super(Values.word(reason) + " (" + cause + ")", null, false, false);
    }

    static Refusal invalid(int tag, String cause) {
        return new Refusal(RejectReason.INVALID, "tag " + tag + " " + cause);
    }

    static void check(boolean condition, int tag, String cause) {
        if (!condition) {
            throw invalid(tag, cause);
        }
    }
}
