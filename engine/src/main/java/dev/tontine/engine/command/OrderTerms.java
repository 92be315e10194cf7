package dev.tontine.engine.command;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.text.Prices;
import org.jspecify.annotations.Nullable;

/** Which of a lit order's terms go together (ORD-1 to ORD-8). */
final class OrderTerms {
    private static final RejectDetail[] FIELD_AT_BYTE = {
        RejectDetail.SIDE, RejectDetail.TYPE, RejectDetail.TIF, RejectDetail.STP,
        RejectDetail.ISO, RejectDetail.LOCATE, RejectDetail.SSR, RejectDetail.CAPACITY
    };

    private OrderTerms() {}

    /** The first field at fault, if any is. */
    static @Nullable RejectDetail faultIn(Instrument instrument, long terms, long price, int qty, int show) {
        if (!Values.isQty(qty)) {
            return RejectDetail.QTY;
        } else if (Terms.isOrdinaryOrImmediate(terms) && show == Command.ABSENT_QTY) {
            return Price.isValid(price) ? null : RejectDetail.PRICE;
        }
        int outOfRange = Terms.firstOutOfRange(terms);
        if (outOfRange < FIELD_AT_BYTE.length) {
            return FIELD_AT_BYTE[outOfRange];
        }
        OrderType type = Terms.type(terms);
        if (type == OrderType.MARKET ? price != Prices.ABSENT : !Price.isValid(price)) {
            return RejectDetail.PRICE;
        } else if (!fitsKind(instrument.option, terms)) {
            return RejectDetail.KIND;
        } else if (!fitsTif(type, Terms.tif(terms))) {
            return RejectDetail.TIF;
        } else if (Terms.isIso(terms) && !maySweep(type, Terms.tif(terms))) {
            return RejectDetail.ISO;
        }
        boolean mayReserve = type == OrderType.LIMIT || type == OrderType.PNP;
        return show == Command.ABSENT_QTY || (mayReserve && show > 0 && show <= qty) ? null : RejectDetail.SHOW;
    }

    private static boolean fitsKind(boolean option, long terms) {
        OrderType type = Terms.type(terms);
        if (!option) {
            return type != OrderType.PNP_LIGHT;
        }
        return type != OrderType.PL
                && type != OrderType.MPL
                && (Terms.isBuy(terms) || Terms.side(terms) == Side.SELL)
                && Terms.tif(terms) != TimeInForce.CLOSE
                && !Terms.hasStp(terms)
                && !Terms.isLocated(terms)
                && !Terms.rejectsUnderTest(terms);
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
