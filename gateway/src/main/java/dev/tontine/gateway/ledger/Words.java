package dev.tontine.gateway.ledger;

import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.transport.Values;
import org.jspecify.annotations.Nullable;

/** The engine's values as FIX has them. */
public final class Words {
    /** The venue's name in LastMkt (30) and ExDestination (100). */
    public static final String VENUE = "TONTINE";

    private static final String OTHER_QUOTE_FAULT = "8";

    private Words() {}

    /** A reason, detail and rule, as in {@code self-trade STP-3}. */
    static String text(Enum<?> reason, RejectDetail detail, Rule rule) {
        return Values.word(reason)
                + (detail == RejectDetail.NONE ? "" : " " + Values.word(detail))
                + (rule == Rule.NONE ? "" : " " + rule.name().replace('_', '-'));
    }

    static String side(Side side) {
        return switch (side) {
            case BUY -> "1";
            case SELL -> "2";
            case SHORT -> "5";
            case SHORT_EXEMPT -> "6";
            default -> Order.UNDISCLOSED;
        };
    }

    /** The side that a value of tag 54 gives, or for a cross the seller's; or null. */
    public static @Nullable Side sideOf(char value) {
        return switch (value) {
            case '1' -> Side.BUY;
            case '2', '8' -> Side.SELL;
            case '5', '9' -> Side.SHORT;
            case '6', 'A' -> Side.SHORT_EXEMPT;
            default -> null;
        };
    }

    public static boolean isCross(char side) {
        return side == '8' || side == '9' || side == 'A';
    }

    /** OrdRejReason, for a refusal's text. */
    static String orderFault(String text) {
        return switch (reasonOf(text)) {
            case "unknown-symbol" -> "1";
            case "not-open" -> "2";
            case "risk" -> "3";
            case "duplicate" -> "6";
            default -> "0";
        };
    }

    /** QuoteEntryRejectReason, likewise. */
    static String quoteFault(String text) {
        return switch (reasonOf(text)) {
            case "unknown-symbol", "not-open", "risk" -> orderFault(text);
            case "not-allowed" -> "9";
            default -> text.contains("bid-not-under-ask") ? "7" : OTHER_QUOTE_FAULT;
        };
    }

    /** A rejected command's names are as they were sent, and must not pass for fields. */
    static String printable(String name, String ifEmpty) {
        return name.isEmpty() ? ifEmpty : name.replaceAll("[^ -~]", "?");
    }

    private static String reasonOf(String text) {
        int end = text.indexOf(' ');
        return end < 0 ? text : text.substring(0, end);
    }
}
