package dev.tontine.engine.command;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.text.Prices;
import java.util.Arrays;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;

/** Checks that a lit order's terms are in range and may be combined (ORD-1 to ORD-8). */
final class OrderTerms {
    private static final RejectDetail[] FIELD_AT_BYTE = {
        RejectDetail.SIDE, RejectDetail.TYPE, RejectDetail.TIF, RejectDetail.STP,
        RejectDetail.ISO, RejectDetail.LOCATE, RejectDetail.SSR, RejectDetail.CAPACITY
    };

    private static final int FOR_OPTIONS_ONLY = Terms.setOf(OrderType.PNP_LIGHT);
    private static final int FOR_EQUITIES_ONLY = Terms.setOf(OrderType.PL, OrderType.MPL);
    private static final int WITH_RESERVE = Terms.setOf(OrderType.LIMIT, OrderType.PNP);
    private static final int[] TIFS_OF_TYPE =
            Arrays.stream(OrderType.values()).mapToInt(OrderTerms::tifsOf).toArray();

    private OrderTerms() {}

    /** The first invalid field, if any. */
    static @Nullable RejectDetail firstInvalidField(Instrument instrument, long terms, long price, int qty, int show) {
        if (!Values.isQty(qty)) {
            return RejectDetail.QTY;
        }
        int outOfRange = Terms.firstOutOfRange(terms);
        if (outOfRange < FIELD_AT_BYTE.length) {
            return FIELD_AT_BYTE[outOfRange];
        }
        if (Terms.isMarket(terms) ? price != Prices.ABSENT : !Price.isValid(price)) {
            return RejectDetail.PRICE;
        } else if (instrument.option ? !fitsOption(terms) : Terms.hasTypeIn(terms, FOR_OPTIONS_ONLY)) {
            return RejectDetail.KIND;
        } else if (!Terms.hasTifIn(terms, TIFS_OF_TYPE[Terms.typeValue(terms)])) {
            return RejectDetail.TIF;
        } else if (Terms.isIso(terms) && !maySweep(Terms.type(terms), Terms.tif(terms))) {
            return RejectDetail.ISO;
        }
        return show == Command.ABSENT_QTY
                        || (Terms.hasTypeIn(terms, WITH_RESERVE) && show >= instrument.settings.lot && show <= qty)
                ? null
                : RejectDetail.SHOW;
    }

    private static boolean fitsOption(long terms) {
        return !Terms.hasTypeIn(terms, FOR_EQUITIES_ONLY)
                && (Terms.isBuy(terms) || Terms.side(terms) == Side.SELL)
                && Terms.tif(terms) != TimeInForce.CLOSE
                && !Terms.hasStp(terms)
                && !Terms.isLocated(terms)
                && !Terms.rejectsUnderShortSaleTest(terms);
    }

    private static int tifsOf(OrderType type) {
        return Terms.setOf(EnumSet.range(TimeInForce.DAY, TimeInForce.CLOSE).stream()
                .filter(tif -> fitsTif(type, tif))
                .toArray(TimeInForce[]::new));
    }

    private static boolean fitsTif(OrderType type, TimeInForce tif) {
        return switch (tif) {
            case GTC -> type != OrderType.MARKET;
            case IOC, FOK -> type != OrderType.PL;
            case OPEN, CLOSE -> type == OrderType.LIMIT || type == OrderType.MARKET;
            default -> true;
        };
    }

    private static boolean maySweep(OrderType type, TimeInForce tif) {
        return type == OrderType.PNP || (type == OrderType.LIMIT && tif == TimeInForce.IOC);
    }
}
