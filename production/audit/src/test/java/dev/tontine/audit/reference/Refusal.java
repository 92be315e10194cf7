package dev.tontine.audit.reference;

import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;

/** Ends a command that is rejected. It is thrown before anything has changed. */
final class Refusal extends RuntimeException {
    final RejectReason reason;
    final RejectDetail detail;
    final Rule rule;

    Refusal(RejectReason reason, RejectDetail detail, Rule rule) {
        super(null, null, false, false);
        this.reason = reason;
        this.detail = detail;
        this.rule = rule;
    }

    static void refuseIf(boolean condition, RejectReason reason, RejectDetail detail, Rule rule) {
        if (condition) {
            throw new Refusal(reason, detail, rule);
        }
    }

    static void invalidIf(boolean condition, RejectDetail detail) {
        invalidIf(condition, detail, Rule.GEN_1);
    }

    static void invalidIf(boolean condition, RejectDetail detail, Rule rule) {
        refuseIf(condition, RejectReason.INVALID, detail, rule);
    }
}
