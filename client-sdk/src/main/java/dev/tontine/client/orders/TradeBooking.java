package dev.tontine.client.orders;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;

/** Enters trades and busts in the ledger. The firm may be on either side of one, or on both. */
final class TradeBooking {
    /** The last leg's ratio, for a complex order that is known only from a list of open orders. */
    static final int UNKNOWN_LEGS = -1;

    private final Ledger ledger;

    TradeBooking(Ledger ledger) {
        this.ledger = ledger;
    }

    void enter(TradeDecoder trade) {
        if (ledger.firm.isAt(trade.buffer(), trade.offset() + TradeDecoder.buyFirmEncodingOffset())) {
            enterSide(trade, Side.BUY, TradeDecoder.buyEncodingOffset(), trade.buyLeaves());
        }
        if (ledger.firm.isAt(trade.buffer(), trade.offset() + TradeDecoder.sellFirmEncodingOffset())) {
            enterSide(trade, trade.sellSide(), TradeDecoder.sellEncodingOffset(), trade.sellLeaves());
        }
    }

    void bust(BustedDecoder bust) {
        boolean bought = ledger.firm.isAt(bust.buffer(), bust.offset() + BustedDecoder.buyFirmEncodingOffset());
        boolean sold = ledger.firm.isAt(bust.buffer(), bust.offset() + BustedDecoder.sellFirmEncodingOffset());
        if (bought != sold) {
            ledger.positions
                    .at(bust.buffer(), bust.offset() + BustedDecoder.symbolEncodingOffset())
                    .add(sold, bust.qty());
        }
        if (bought || sold) {
            ledger.fills.bust(bust.trade(), bust.qty(), bust.price());
        }
    }

    private void enterSide(TradeDecoder trade, Side side, int idAt, int leaves) {
        boolean bought = side == Side.BUY;
        Position position = ledger.positions.at(trade.buffer(), trade.offset() + TradeDecoder.symbolEncodingOffset());
        position.add(bought, trade.qty());
        Key id = ledger.firm.idAt(trade.buffer(), trade.offset() + idAt, position);
        if (trade.book() == BookKind.CROSS || trade.book() == BookKind.BASKET || ledger.firm.isCommitment(id)) {
            return;
        }
        TrackedOrder order = ledger.orders.findOpen(id);
        if (order != null && order.isComplex()) {
            enterLeg(order, position, bought ? trade.qty() : -trade.qty(), trade.price());
            return;
        }
        if (order == null || order.position != position || order.isBuy() != bought) {
            // The order's acceptance was never seen. The next list of open orders will supply the rest.
            order = ledger.open(id, position);
            order.side = side;
            order.stale = true;
        }
        order.fill(trade.qty(), trade.price());
        ledger.fills.add(trade.number(), order);
        ledger.orders.setLeaves(order, leaves, OrderState.FILLED);
    }

    private void enterLeg(TrackedOrder order, Position leg, int boughtQty, long price) {
        if (order.stale || order.lastLegRatio == UNKNOWN_LEGS) {
            return;
        }
        order.addValue(boughtQty, price);
        if (leg == order.lastLeg) {
            order.lastLegQty += Math.abs(boughtQty);
            int units = (int) (order.lastLegQty / order.lastLegRatio - order.pricedQty);
            order.pricedQty += units;
            order.fillUnpriced(units);
            ledger.orders.setLeaves(order, order.openQty - units, OrderState.FILLED);
        }
    }
}
