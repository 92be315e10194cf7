package dev.tontine.gateway.ledger;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.transport.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Converts between the engine's values and FIX's. */
public final class FixValues {
    /** The venue's name in LastMkt (30) and ExDestination (100). */
    public static final String VENUE = "TONTINE";

    private static final String[] CANCEL_REASONS = wordsOf(CancelReason.values());
    private static final String[] REJECT_REASONS = wordsOf(RejectReason.values());
    private static final String[] DETAILS = wordsOf(RejectDetail.values());
    private static final String[] RULES = Arrays.stream(Rule.values())
            .map(rule -> rule.name().replace('_', '-'))
            .toArray(String[]::new);

    private FixValues() {}

    /** The side for a value of Side (54), or null if it has none. For a cross it is the seller's side. */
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

    static char side(Side side) {
        return switch (side) {
            case BUY -> '1';
            case SELL -> '2';
            case SHORT -> '5';
            case SHORT_EXEMPT -> '6';
            default -> Order.UNDISCLOSED;
        };
    }

    /** Adds Text (58) with a reason and a rule, as in {@code self-trade STP-3}. */
    static Fields addText(Fields fields, CancelReason reason, Rule rule) {
        appendRule(fields.open(Tag.TEXT).append(CANCEL_REASONS[reason.ordinal()]), rule);
        return fields.close();
    }

    /** Writes a reject's reason, detail and rule. */
    static Text textOf(RejectedDecoder reject, Text into) {
        into.clear().append(REJECT_REASONS[reject.reason().ordinal()]);
        if (reject.detail() != RejectDetail.NONE) {
            into.append(' ').append(DETAILS[reject.detail().ordinal()]);
        }
        return appendRule(into, reject.rule());
    }

    /** OrdRejReason (103) for a reject's text. */
    static char ordRejReason(Text text) {
        if (hasReason(text, RejectReason.UNKNOWN_SYMBOL)) {
            return '1';
        } else if (hasReason(text, RejectReason.NOT_OPEN)) {
            return '2';
        }
        return hasReason(text, RejectReason.RISK) ? '3' : hasReason(text, RejectReason.DUPLICATE) ? '6' : '0';
    }

    /** QuoteEntryRejectReason (368) for a reject's text. */
    static char quoteEntryRejectReason(Text text) {
        if ("123".indexOf(ordRejReason(text)) >= 0) {
            return ordRejReason(text);
        }
        return hasReason(text, RejectReason.NOT_ALLOWED)
                ? '9'
                : text.toString().contains("bid-not-under-ask") ? '7' : '8';
    }

    static boolean hasReason(Text text, RejectReason reason) {
        String word = REJECT_REASONS[reason.ordinal()];
        return text.regionMatches(0, word) && (text.length() == word.length() || text.charAt(word.length()) == ' ');
    }

    /** Masks unprintable bytes. A rejected command's names are unchecked, and must not inject FIX fields. */
    static void makePrintable(Text name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) < ' ' || name.charAt(i) > '~') {
                name.array()[i] = '?';
            }
        }
    }

    private static Text appendRule(Text text, Rule rule) {
        return rule == Rule.NONE ? text : text.append(' ').append(RULES[rule.ordinal()]);
    }

    private static String[] wordsOf(Enum<?>[] constants) {
        return Arrays.stream(constants).map(Values::word).toArray(String[]::new);
    }
}
