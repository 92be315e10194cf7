package dev.tontine.engine.event;

import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import java.util.Arrays;

/**
 * Why a command is refused. Checks return one of a fixed set of these, so that refusing allocates nothing.
 *
 * @param reason the kind of fault
 * @param detail the field, state or limit at fault
 * @param rule the rule that refuses it
 */
public record Rejection(RejectReason reason, RejectDetail detail, Rule rule) {
    public static final Rejection UNKNOWN_SYMBOL = of(RejectReason.UNKNOWN_SYMBOL, Rule.GEN_1);
    public static final Rejection UNKNOWN_ORDER = of(RejectReason.UNKNOWN_ORDER, Rule.GEN_8);
    public static final Rejection DUPLICATE = new Rejection(RejectReason.DUPLICATE, RejectDetail.ID, Rule.GEN_8);
    public static final Rejection TICK = offTick(RejectDetail.PRICE);
    public static final Rejection DISCRETION_TICK = offTick(RejectDetail.DISCRETION);
    public static final Rejection STOP_TICK = offTick(RejectDetail.STOP);
    public static final Rejection BANDS_TICK = offTick(RejectDetail.BANDS);
    public static final Rejection NOT_OPEN = of(RejectReason.NOT_OPEN, Rule.DAY_1);
    public static final Rejection NO_MARKET = of(RejectReason.NO_MARKET, Rule.ORD_2);
    public static final Rejection NO_LOCATE = of(RejectReason.NO_LOCATE, Rule.SHO_1);
    public static final Rejection SHORT_SALE = of(RejectReason.SHORT_SALE, Rule.SHO_7);
    public static final Rejection FULL = new Rejection(RejectReason.FULL, RejectDetail.MAX_ORDERS, Rule.GEN_9);

    private static final Rejection RULES_1_DUPLICATE = of(RejectReason.DUPLICATE, Rule.GEN_8);
    private static final Rejection RULES_1_TICK = of(RejectReason.TICK, Rule.GEN_1);

    private static final Rejection[] INVALID = Arrays.stream(RejectDetail.values())
            .map(detail -> invalid(detail, Rule.GEN_1))
            .toArray(Rejection[]::new);

    public static Rejection of(RejectReason reason, Rule rule) {
        return new Rejection(reason, RejectDetail.NONE, rule);
    }

    /** An impossible value or combination (GEN-1). */
    public static Rejection invalid(RejectDetail detail) {
        return INVALID[detail.value()];
    }

    /** A value that another rule forbids. This allocates, so use it only for constants. */
    public static Rejection invalid(RejectDetail detail, Rule rule) {
        return new Rejection(RejectReason.INVALID, detail, rule);
    }

    /** This rejection as rules 1 report it: with no field named for an off-tick price or a duplicate id. */
    public Rejection underRules1() {
        if (reason == RejectReason.TICK) {
            return RULES_1_TICK;
        }
        return reason == RejectReason.DUPLICATE && detail == RejectDetail.ID ? RULES_1_DUPLICATE : this;
    }

    private static Rejection offTick(RejectDetail field) {
        return new Rejection(RejectReason.TICK, field, Rule.GEN_1);
    }
}
