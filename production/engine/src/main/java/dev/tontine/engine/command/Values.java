package dev.tontine.engine.command;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.event.Rejection;
import dev.tontine.schema.Flag;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Prices;
import org.jspecify.annotations.Nullable;

/** The ranges of plain fields (GEN-1). */
final class Values {
    private Values() {}

    static boolean isQty(int qty) {
        return qty > 0 && qty <= Order.MAX_QTY;
    }

    static boolean isQtyOrZero(int qty) {
        return qty == 0 || isQty(qty);
    }

    static boolean isPriceOrAbsent(long price) {
        return price == Prices.ABSENT || Price.isValid(price);
    }

    static boolean isFlag(Flag flag) {
        return flag == Flag.YES || flag == Flag.NO;
    }

    static boolean isSide(Side side) {
        return side != Side.SBE_UNKNOWN && side != Side.NULL_VAL;
    }

    /** Checks a priced order's size, price and side, in that order. */
    static @Nullable Rejection checkPriced(int qty, long price, Side side) {
        if (!isQty(qty)) {
            return Rejection.invalid(RejectDetail.QTY);
        } else if (!Price.isValid(price)) {
            return Rejection.invalid(RejectDetail.PRICE);
        }
        return isSide(side) ? null : Rejection.invalid(RejectDetail.SIDE);
    }

    /** Checks a two-sided quote, ours or another venue's. */
    static @Nullable Rejection checkQuote(Instrument instrument, long bidPrice, int bidQty, long askPrice, int askQty) {
        if (!isQtyOrZero(bidQty) || !isQtyOrZero(askQty)) {
            return Rejection.invalid(RejectDetail.QTY);
        } else if ((bidQty > 0 && !Price.isValid(bidPrice)) || (askQty > 0 && !Price.isValid(askPrice))) {
            return Rejection.invalid(RejectDetail.PRICE);
        } else if (bidQty > 0 && askQty > 0 && bidPrice >= askPrice) {
            return Rejection.invalid(RejectDetail.BID_NOT_UNDER_ASK);
        }
        boolean onTick =
                (bidQty == 0 || instrument.isOnTick(bidPrice)) && (askQty == 0 || instrument.isOnTick(askPrice));
        return onTick ? null : Rejection.TICK;
    }

    static int orElse(int optional, int otherwise) {
        return optional == Command.ABSENT_QTY ? otherwise : optional;
    }

    static long orElse(long optional, long otherwise) {
        return optional == Prices.ABSENT ? otherwise : optional;
    }
}
