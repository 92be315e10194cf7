package dev.tontine.gateway.entry;

import dev.tontine.gateway.ledger.Words;
import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.Flag;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Prices;
import java.util.List;

/** Reads the values that many requests have. Each method throws a {@link Refusal}, or {@link Malformed} if the tag is missing. */
final class Terms {
    private static final int LONGEST_CL_ORD_ID = 20;

    private Terms() {}

    static boolean isName(String text, int longest) {
        boolean fits = text.length() <= longest;
        for (int i = 0; fits && i < text.length(); i++) {
            fits = text.charAt(i) >= ' ' && text.charAt(i) <= '~';
        }
        return fits;
    }

    static String clOrdId(Fields fields) {
        String id = fields.require(Tag.CL_ORD_ID);
        Refusal.check(isName(id, LONGEST_CL_ORD_ID), Tag.CL_ORD_ID, "must be 1 to 20 printable characters");
        return id;
    }

    static long price(Fields fields, int tag) {
        long price = Decimals.parse(fields.require(tag));
        Refusal.check(price != Decimals.UNREADABLE, tag, "must be a price with at most six decimals");
        return price;
    }

    static long priceIfAny(Fields fields, int tag) {
        return fields.has(tag) ? price(fields, tag) : Prices.ABSENT;
    }

    static int qty(Fields fields, int tag) {
        long qty = Decimals.parse(fields.require(tag));
        boolean whole = qty >= 0 && qty % Prices.DOLLAR == 0 && qty / Prices.DOLLAR <= Integer.MAX_VALUE;
        Refusal.check(whole, tag, "must be a whole number");
        return (int) (qty / Prices.DOLLAR);
    }

    static int qtyIfAny(Fields fields, int tag) {
        return fields.has(tag) ? qty(fields, tag) : NewOrderEncoder.showNullValue();
    }

    static Side side(Fields fields, int tag) {
        String value = fields.require(tag);
        Side side = Words.sideOf(value);
        if (side == null || Words.isCross(value)) {
            throw Refusal.invalid(tag, "must be 1, 2, 5 or 6");
        }
        return side;
    }

    /** Tag 114 asks whether a locate is still needed. */
    static Flag locate(Fields fields, Side side) {
        return (side == Side.SHORT || side == Side.SHORT_EXEMPT) && fields.is(Tag.LOCATE_REQD, "N")
                ? Flag.YES
                : Flag.NO;
    }

    static Capacity capacity(Fields fields) {
        return fields.is(Tag.CUSTOMER_OR_FIRM, "0") ? Capacity.CUSTOMER : Capacity.FIRM;
    }

    /** Refuses a tag that has any but one of some values. */
    static void allow(Fields fields, int tag, String... values) {
        String value = fields.get(tag);
        if (value != null && !List.of(values).contains(value)) {
            throw Refusal.invalid(
                    tag, values.length == 0 ? "does not go with this order" : "must be " + String.join(" or ", values));
        }
    }
}
