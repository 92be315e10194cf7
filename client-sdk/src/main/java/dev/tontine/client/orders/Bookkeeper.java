package dev.tontine.client.orders;

import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.NewBlockOrderDecoder;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OpenOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.ReturnedDecoder;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.WithdrawnDecoder;
import dev.tontine.schema.session.Framing;
import org.jspecify.annotations.Nullable;

/** Applies each event to the tracker's {@link Ledger}. */
final class Bookkeeper implements ReportListener {
    // Every event about one order opens with its symbol, firm and id.
    private static final int SYMBOL_AT = Framing.HEADER_LENGTH + AcceptedDecoder.symbolEncodingOffset();
    private static final int FIRM_AT = Framing.HEADER_LENGTH + AcceptedDecoder.firmEncodingOffset();
    private static final int ID_AT = Framing.HEADER_LENGTH + AcceptedDecoder.idEncodingOffset();

    private final Ledger ledger;
    private final OrderStore orders;
    private final TradeBooking trades;

    Bookkeeper(Ledger ledger) {
        this.ledger = ledger;
        orders = ledger.orders;
        trades = new TradeBooking(ledger);
    }

    @Override
    public void onReport(Report report) {
        ledger.inLegs &= report.templateId() == ComplexAcceptedDecoder.TEMPLATE_ID;
        report.dispatchTo(this);
    }

    @Override
    public void onAccepted(Report report, AcceptedDecoder event) {
        if (isOwn(report)) {
            open(report, event.side(), event.price(), event.qty());
        }
    }

    @Override
    public void onComplexAccepted(Report report, ComplexAcceptedDecoder leg) {
        if (isOwn(report)) {
            TrackedOrder order = ledger.inLegs ? findOpen(report) : null;
            if (order == null) {
                order = open(report, leg.side(), leg.price(), leg.qty());
            }
            order.lastLeg = positionOf(report);
            order.lastLegRatio = leg.ratio();
            ledger.inLegs = true;
        }
    }

    @Override
    public void onRejected(Report report, RejectedDecoder event) {
        int command = event.command();
        boolean wasNew = command == NewOrderDecoder.TEMPLATE_ID
                || command == NewBlockOrderDecoder.TEMPLATE_ID
                || command == NewComplexOrderDecoder.TEMPLATE_ID;
        if (wasNew && ledger.firm.mayOwnRejectAt(report.buffer(), report.offset() + FIRM_AT)) {
            Position position = ledger.positions.findAt(report.buffer(), report.offset() + SYMBOL_AT);
            Key id = ledger.firm.idAt(report.buffer(), report.offset() + ID_AT, null);
            if (orders.findOpen(id) == null) {
                orders.end(ledger.open(id, position), OrderState.REJECTED);
            }
        }
    }

    @Override
    public void onReplaced(Report report, ReplacedDecoder event) {
        TrackedOrder order = findOpen(report);
        if (order != null) {
            order.side = event.side();
            order.priceMicros = event.price();
            orders.setLeaves(order, event.leaves(), OrderState.CANCELLED);
        }
    }

    @Override
    public void onCancelled(Report report, CancelledDecoder event) {
        TrackedOrder order = findOpen(report);
        if (order != null) {
            orders.setLeaves(order, event.leaves(), OrderState.CANCELLED);
        }
    }

    @Override
    public void onWithdrawn(Report report, WithdrawnDecoder event) {
        TrackedOrder order = findOpen(report);
        if (order != null) {
            orders.end(order, OrderState.CANCELLED);
        }
    }

    @Override
    public void onPlaced(Report report, PlacedDecoder event) {
        // For a complex order whose legs were never seen, this is the only report of the units that it has traded.
        TrackedOrder order = event.rule() == Rule.OPT_8 ? findOpen(report) : null;
        if (order != null) {
            order.fillUnpriced(order.stale ? 0 : order.openQty - event.qty());
            orders.setLeaves(order, event.qty(), OrderState.FILLED);
        }
    }

    @Override
    public void onRouted(Report report, RoutedDecoder event) {
        TrackedOrder order = findOpen(report);
        if (order != null) {
            order.awayQty += event.qty();
        }
    }

    @Override
    public void onReturned(Report report, ReturnedDecoder event) {
        TrackedOrder order = findOpen(report);
        if (order != null) {
            order.awayQty = Math.max(0, order.awayQty - event.qty());
        }
    }

    @Override
    public void onAwayFill(Report report, AwayFillDecoder event) {
        TrackedOrder order = findOpen(report);
        if (order != null) {
            order.awayQty = Math.max(0, order.awayQty - event.qty());
            order.fill(event.qty(), event.price());
            order.position.add(order.isBuy(), event.qty());
            orders.setLeaves(order, event.leaves(), OrderState.FILLED);
        }
    }

    @Override
    public void onTrade(Report report, TradeDecoder event) {
        trades.enter(event);
    }

    @Override
    public void onBusted(Report report, BustedDecoder event) {
        trades.bust(event);
    }

    @Override
    public void onOpenOrder(Report report, OpenOrderDecoder listed) {
        if (!isOwn(report)) {
            return;
        }
        TrackedOrder order = findOpen(report);
        if (order == null || (order.stale && !isSameOrder(order, positionOf(report), listed))) {
            order = open(report, listed.side(), listed.price(), listed.leaves());
        }
        long unseen = listed.filled() - order.tradedQty();
        if (listed.orderType() == OrderType.COMPLEX) {
            order.lastLegRatio = order.isComplex() && !order.stale ? order.lastLegRatio : TradeBooking.UNKNOWN_LEGS;
        } else if (ledger.recovering) {
            order.position.add(listed.side() == Side.BUY, Math.max(0, unseen));
        }
        order.fillUnpriced(Math.max(0, unseen));
        order.side = listed.side();
        order.priceMicros = listed.price();
        order.openQty = listed.leaves();
        order.awayQty = listed.away();
        order.stale = false;
        order.confirmedAt = ledger.openOrderQueries;
    }

    /** An id may have been used again while reports were lost. */
    private static boolean isSameOrder(TrackedOrder order, Position position, OpenOrderDecoder listed) {
        return order.position == position
                && order.isBuy() == (listed.side() == Side.BUY)
                && order.isComplex() == (listed.orderType() == OrderType.COMPLEX)
                && order.tradedQty() <= listed.filled();
    }

    private TrackedOrder open(Report report, Side side, long price, int qty) {
        Position position = positionOf(report);
        TrackedOrder order = ledger.open(idOf(report, position), position);
        order.side = side;
        order.priceMicros = price;
        order.openQty = qty;
        return order;
    }

    private @Nullable TrackedOrder findOpen(Report report) {
        return isOwn(report) ? orders.findOpen(idOf(report, positionOf(report))) : null;
    }

    private boolean isOwn(Report report) {
        return ledger.firm.isAt(report.buffer(), report.offset() + FIRM_AT);
    }

    private Position positionOf(Report report) {
        return ledger.positions.at(report.buffer(), report.offset() + SYMBOL_AT);
    }

    private Key idOf(Report report, Position position) {
        return ledger.firm.idAt(report.buffer(), report.offset() + ID_AT, position);
    }
}
