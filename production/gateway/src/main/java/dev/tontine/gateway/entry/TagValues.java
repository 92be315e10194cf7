package dev.tontine.gateway.entry;

import dev.tontine.gateway.ledger.FixValues;
import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.Flag;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Prices;
import java.time.ZoneId;
import java.util.concurrent.TimeUnit;

/** Reads the tags that many requests share. Methods throw a {@link Refusal}, or {@link Malformed} for a missing tag. */
final class TagValues {
    /** ExpireDate (432) is a date in the market's time zone. */
    private static final ZoneId MARKET_ZONE = ZoneId.of("America/New_York");

    private TagValues() {}

    static long price(Fields fields, int tag) {
        fields.requireIndex(tag);
        long price = fields.decimal(tag);
        Refusal.check(price != Decimals.UNREADABLE, tag, "must be a price with at most six decimals");
        return price;
    }

    static long priceIfAny(Fields fields, int tag) {
        return fields.has(tag) ? price(fields, tag) : Prices.ABSENT;
    }

    static int qty(Fields fields, int tag) {
        fields.requireIndex(tag);
        long qty = fields.decimal(tag);
        boolean whole = qty >= 0 && qty % Prices.DOLLAR == 0 && qty / Prices.DOLLAR <= Integer.MAX_VALUE;
        Refusal.check(whole, tag, "must be a whole number");
        return (int) (qty / Prices.DOLLAR);
    }

    static int qtyIfAny(Fields fields, int tag) {
        return fields.has(tag) ? qty(fields, tag) : NewOrderEncoder.showNullValue();
    }

    static Side side(Fields fields, int tag) {
        fields.requireIndex(tag);
        char value = fields.character(tag, '0');
        Side side = FixValues.sideOf(value);
        if (side == null || FixValues.isCross(value)) {
            throw Refusal.invalid(tag, "must be 1, 2, 5 or 6");
        }
        return side;
    }

    /** Whether a short sale has a locate. LocateReqd (114) says the opposite: that a locate is still needed. */
    static Flag locate(Fields fields, Side side) {
        return (side == Side.SHORT || side == Side.SHORT_EXEMPT) && fields.is(Tag.LOCATE_REQD, "N")
                ? Flag.YES
                : Flag.NO;
    }

    static Capacity capacity(Fields fields) {
        return fields.is(Tag.CUSTOMER_OR_FIRM, "0") ? Capacity.CUSTOMER : Capacity.FIRM;
    }

    static boolean hasExpiry(Fields fields) {
        return fields.has(Tag.EXPIRE_TIME) || fields.has(Tag.EXPIRE_DATE);
    }

    /** The earlier of ExpireTime (126) and the end of ExpireDate (432), or {@code Long.MAX_VALUE} if neither is given. */
    static long expiryNs(Fields fields) {
        long timeNs = fields.has(Tag.EXPIRE_TIME) ? FixTime.readNs(fields, Tag.EXPIRE_TIME) : Long.MAX_VALUE;
        if (!fields.has(Tag.EXPIRE_DATE)) {
            return timeNs;
        }
        long endSeconds = FixTime.readDate(fields, Tag.EXPIRE_DATE)
                .plusDays(1)
                .atStartOfDay(MARKET_ZONE)
                .toEpochSecond();
        return Math.max(0, Math.min(timeNs, TimeUnit.SECONDS.toNanos(endSeconds)));
    }

    /** Refuses a tag that is present with a value other than one of these characters. */
    static void allow(Fields fields, int tag, String values) {
        if (fields.has(tag) && values.indexOf(fields.character(tag, '0')) < 0) {
            throw Refusal.invalid(
                    tag,
                    values.isEmpty()
                            ? "does not go with this order"
                            : "must be " + String.join(" or ", values.split("", 0)));
        }
    }

    static void forbid(Fields fields, int tag) {
        allow(fields, tag, "");
    }

    /** Refuses the instructions of a lit order on an order of another kind. */
    static void forbidLitInstructions(Fields fields) {
        forbid(fields, Tag.EXEC_INST);
        for (int tag : NewOrders.LIT_TERMS) {
            forbid(fields, tag);
        }
        forbid(fields, Tag.EXPIRE_TIME);
        forbid(fields, Tag.EXPIRE_DATE);
        allow(fields, Tag.SELF_TRADE_TYPE, "0T");
        allow(fields, Tag.DISPLAYED_ONLY, "N");
    }

    /** Refuses the instructions of a lit or a block order on a cross, a complex order or a quote. */
    static void forbidInstructions(Fields fields) {
        forbidLitInstructions(fields);
        forbid(fields, Tag.MIN_QTY);
        forbid(fields, Tag.MINIMUM_SCOPE);
        checkDestination(fields);
    }

    /** Refuses an ExDestination (100) other than this venue. */
    static void checkDestination(Fields fields) {
        boolean here = !fields.has(Tag.EX_DESTINATION) || fields.is(Tag.EX_DESTINATION, FixValues.VENUE);
        Refusal.check(here, Tag.EX_DESTINATION, "must be TONTINE, or BLOCK on a block order");
    }
}
