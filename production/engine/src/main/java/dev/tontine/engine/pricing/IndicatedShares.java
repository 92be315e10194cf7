package dev.tontine.engine.pricing;

import dev.tontine.engine.book.Book;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Terms;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.TimeInForce;

/** Indexes the shares that waiting orders could display, so that an auction's indication reads levels, not orders. */
public final class IndicatedShares {
    private static final int UNDISPLAYABLE = Terms.setOf(
            OrderType.PNP_BLIND,
            OrderType.PL,
            OrderType.MPL,
            OrderType.BLOCK,
            OrderType.PEG_PRIMARY,
            OrderType.PEG_MARKET);

    private IndicatedShares() {}

    /** The index of the waiting orders that have a time in force. */
    public static Lane laneOf(TimeInForce tif, boolean isShort) {
        return switch (tif) {
            case OPEN -> isShort ? Lane.INDICATED_ON_OPEN_SHORT : Lane.INDICATED_ON_OPEN;
            case CLOSE -> isShort ? Lane.INDICATED_ON_CLOSE_SHORT : Lane.INDICATED_ON_CLOSE;
            default -> isShort ? Lane.INDICATED_SHORT : Lane.INDICATED;
        };
    }

    /** The index of the reserve shares of {@code tif=close} orders. */
    public static Lane reserveOnClose(boolean isShort) {
        return isShort ? Lane.RESERVE_ON_CLOSE_SHORT : Lane.RESERVE_ON_CLOSE;
    }

    static void index(Book book, Order waiting) {
        boolean mayHide = Terms.hasTypeIn(waiting.terms, UNDISPLAYABLE)
                || (waiting.isMarket() && !Terms.isForAuction(waiting.terms));
        if (!mayHide) {
            int qty = waiting.show() > 0 ? Math.min(waiting.qty, waiting.show()) : waiting.qty;
            book.mark(waiting, laneOf(Terms.tif(waiting.terms), waiting.isShort()), waiting.limit, qty);
            if (qty < waiting.qty && Terms.tif(waiting.terms) == TimeInForce.CLOSE) {
                book.mark(waiting, reserveOnClose(waiting.isShort()), waiting.limit, waiting.qty - qty);
            }
        }
    }
}
