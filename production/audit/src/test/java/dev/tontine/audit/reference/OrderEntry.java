package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.audit.reference.Refusal.refuseIf;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Flag;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.ShortSaleHandling;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.List;
import java.util.stream.Stream;

/** New orders, cancels and replaces: their checks in the rulebook's order, GEN-6, GEN-7 and SHO-10. */
final class OrderEntry {
    private static final int NO_QTY = NewOrderDecoder.showNullValue();

    private OrderEntry() {}

    static void newOrder(Venue venue, NewOrderDecoder command) {
        Market market = venue.market(command.symbol());
        Order order = new Order(
                command.firm(), command.id(), command.orderType(), command.side(), command.price(), command.qty());
        order.tif = command.tif();
        order.show = command.show();
        order.stp = command.stp();
        order.iso = command.iso() == Flag.YES;
        order.locate = command.locate() == Flag.YES;
        order.ssr = command.ssr();
        order.capacity = command.capacity();
        order.directed = command.directed();
        order.discretion = command.discretion();
        order.postOnly = command.postOnly() == Flag.YES;
        order.pegOffset = command.pegOffset();
        order.minQty = command.minQty();
        order.stop = command.stop();
        order.untilNs = command.untilNs();

        venue.checkFirm(order.firm);
        Checks.id(order.firm, order.id);
        Checks.qty(order.qty, 1);
        invalidIf(venue.rulesVersion == 1 && order.isPeg(), RejectDetail.TYPE);
        invalidIf(venue.rulesVersion == 1 && order.tif == TimeInForce.GTT, RejectDetail.TIF);
        checkLimit(order.type, order.limit);
        checkKind(market, order);
        checkModifiers(market, order);
        checkAddedTerms(market, order);
        invalidIf(market.isEquity() && !order.directed.isEmpty(), RejectDetail.KIND);
        Checks.tick(market, order.discretion, RejectDetail.DISCRETION);
        Checks.tick(market, order.stop, RejectDetail.STOP);
        Checks.tick(market, order.limit);
        venue.checkUnused(order.firm, order.id);
        if (!market.isEquity()) {
            Checks.capacity(venue, order.firm, order.capacity);
        }
        Checks.open(isOpenFor(market, order));
        Freeze.checkNew(market, order);
        Checks.located(order.side, order.locate);
        checkMarket(market, order);
        RiskChecks risk = new RiskChecks(venue, order.firm);
        risk.admit(market, order, List.of());
        if (order.type == OrderType.MARKET) {
            risk.boundMarketOrder(market, order);
        }
        market.owesImbalance = order.tif == TimeInForce.CLOSE;
        Incoming.accept(market, order);
    }

    private static void checkMarket(Market market, Order order) {
        market.test.checkEntry(order);
        boolean noMarket = order.type == OrderType.MARKET
                && order.stop == ABSENT
                && !order.isForAuction()
                && market.nationalBest(order.direction().opposite()) == ABSENT;
        refuseIf(noMarket, RejectReason.NO_MARKET, RejectDetail.NONE, Rule.ORD_2);
    }

    private static void checkLimit(OrderType type, long limit) {
        if (type == OrderType.MARKET) {
            invalidIf(limit != ABSENT, RejectDetail.PRICE);
        } else {
            Checks.price(limit);
        }
    }

    private static void checkKind(Market market, Order order) {
        invalidIf(order.type == OrderType.QUOTE || order.type == OrderType.BLOCK, RejectDetail.TYPE);
        boolean forOptions = order.type == OrderType.PNP_LIGHT;
        boolean forEquities = order.isPeg()
                || order.type == OrderType.PL
                || order.type == OrderType.MPL
                || order.tif == TimeInForce.CLOSE
                || order.stp != SelfTradeMode.NONE
                || (order.side != Side.BUY && order.side != Side.SELL)
                || order.locate
                || order.ssr == ShortSaleHandling.REJECT;
        invalidIf(market.isEquity() ? forOptions : forEquities, RejectDetail.KIND);
    }

    private static void checkModifiers(Market book, Order order) {
        boolean limit = order.type == OrderType.LIMIT;
        boolean market = order.type == OrderType.MARKET;
        boolean pnp = order.type == OrderType.PNP;
        invalidIf((order.type == OrderType.PL || order.isPeg()) && order.isImmediate(), RejectDetail.TIF);
        invalidIf(market && (order.tif == TimeInForce.GTC || order.tif == TimeInForce.GTT), RejectDetail.TIF);
        invalidIf(order.isForAuction() && !limit && !market, RejectDetail.TIF);
        invalidIf(order.iso && !pnp && !(limit && order.tif == TimeInForce.IOC), RejectDetail.ISO);
        invalidIf(
                order.show != NO_QTY && (order.show < book.lot || order.show > order.qty || !(limit || pnp)),
                RejectDetail.SHOW);
    }

    /** ORD-12 to ORD-17. */
    private static void checkAddedTerms(Market market, Order order) {
        long kinds = Stream.of(
                        order.discretion != ABSENT,
                        order.postOnly,
                        order.isPeg(),
                        order.hasMinimum(),
                        order.stop != ABSENT)
                .filter(given -> given)
                .count();
        invalidIf(kinds > 0 && !market.isEquity(), RejectDetail.KIND);
        invalidIf(
                kinds > 1 || (kinds == 1 && (order.show != NO_QTY || order.iso || order.isForAuction())),
                RejectDetail.COMBINATION);
        boolean limit = order.type == OrderType.LIMIT && !order.isImmediate();
        boolean pnp = order.type == OrderType.PNP && !order.isImmediate();
        boolean atMarket = order.type == OrderType.MARKET && !order.isImmediate();
        invalidIf(
                order.discretion != ABSENT && !((limit || pnp) && Checks.isPrice(order.discretion)),
                RejectDetail.DISCRETION);
        checkDiscretion(order);
        invalidIf(order.postOnly && !pnp, RejectDetail.POST_ONLY);
        invalidIf(
                order.pegOffset != ABSENT
                        && !(order.isPeg() && (order.pegOffset == 0 || Checks.isPrice(order.pegOffset))),
                RejectDetail.OFFSET);
        invalidIf(
                order.hasMinimum() && (order.tif != TimeInForce.IOC || order.minQty < 1 || order.minQty > order.qty),
                RejectDetail.MIN_QTY);
        invalidIf(order.stop != ABSENT && !((limit || atMarket) && Checks.isPrice(order.stop)), RejectDetail.STOP);
        invalidIf(
                order.tif == TimeInForce.GTT ? order.untilNs <= market.venue.nowNs : order.untilNs != ABSENT,
                RejectDetail.UNTIL);
    }

    private static void checkDiscretion(Order order) {
        invalidIf(
                order.discretion != ABSENT && !order.direction().isBetter(order.discretion, order.limit),
                RejectDetail.DISCRETION);
    }

    private static boolean isOpenFor(Market market, Order order) {
        if (order.type == OrderType.BLOCK || (order.type == OrderType.MARKET && !order.isForAuction())) {
            return market.isContinuousCore();
        }
        return order.isImmediate() ? market.isContinuous() : market.isOpen();
    }

    static void cancel(Venue venue, CancelOrderDecoder command) {
        Venue.Located found = venue.liveOrder(command.firm(), command.id());
        Order order = found.order();
        int qty = command.qty() == NO_QTY ? order.leaves() : command.qty();
        Checks.qty(qty, 1);
        Freeze.checkChange(found.market(), order);
        int here = Math.min(qty, order.qty);
        found.market().cancel(order, here, CancelReason.USER, Rule.GEN_6);
        Routing.cancelOnReturn(found.market(), order, qty - here, CancelReason.USER);
    }

    static void replace(Venue venue, ReplaceOrderDecoder command) {
        Venue.Located found = venue.liveOrder(command.firm(), command.id());
        Market market = found.market();
        Order order = found.order();
        invalidIf(order.type == OrderType.COMPLEX, RejectDetail.TYPE, Rule.OPT_8);
        invalidIf(order.place == Order.Place.STOP, RejectDetail.STOP, Rule.ORD_16);
        Order wanted = wanted(market, order, command);
        checkDiscretion(wanted);
        Checks.tick(market, command.price());
        boolean becomesShort = wanted.side == Side.SHORT && order.side != Side.SHORT;
        boolean repricedAfter = becomesShort
                && order.inBook()
                && order.type != OrderType.MPL
                && !WorkingPrices.lacksPegPrice(order)
                && WorkingPrices.limitUnderTest(market, wanted) != WorkingPrices.limitInForce(market, wanted);
        boolean asksNoMore = wanted.qty <= order.qty && wanted.limit == order.limit;
        boolean keepsTime = asksNoMore && !market.test.standsRepriced(order) && !repricedAfter;
        Checks.open(keepsTime || wanted.qty <= 0 ? market.isOpen() : isOpenFor(market, order));
        Freeze.checkChange(market, order);
        refuseIf(order.away() > 0, RejectReason.ROUTED, RejectDetail.NONE, Rule.ORD_9);
        Checks.located(wanted.side, wanted.locate);
        if (wanted.qty <= 0) {
            market.cancel(order, order.qty, CancelReason.USER, Rule.GEN_7);
            return;
        }
        if (becomesShort || !keepsTime) {
            checkMarket(market, wanted);
        }
        RiskChecks risk = new RiskChecks(venue, order.firm);
        if (!asksNoMore) {
            risk.admit(market, wanted, List.of(order));
        } else if (wanted.side != order.side) {
            risk.checkMarking(wanted.side);
        }
        Rule rule = (keepsTime ? wanted.side != order.side : asksNoMore) ? Rule.SHO_10 : Rule.GEN_7;
        order.side = wanted.side;
        order.locate = wanted.locate;
        order.limit = wanted.limit;
        order.reduce(order.qty - wanted.qty);
        market.events().replaced(market, order, keepsTime, rule);
        if (!keepsTime) {
            order.leaveBook();
            Incoming.stamp(market, order);
            Incoming.enter(market, order, order.iso);
        } else if (becomesShort) {
            WorkingPrices.firstDisplay(market, order);
        }
    }

    /** The order as a replace would leave it. */
    private static Order wanted(Market market, Order order, ReplaceOrderDecoder command) {
        Order wanted = order.clone();
        wanted.qty = order.leaves();
        wanted.side = command.side() == Side.NULL_VAL ? order.side : command.side();
        wanted.locate = command.locate() == Flag.NULL_VAL ? order.locate : command.locate() == Flag.YES;
        invalidIf(wanted.direction() != order.direction(), RejectDetail.SIDE);
        invalidIf(!market.isEquity() && (wanted.side != order.side || wanted.locate), RejectDetail.KIND);
        invalidIf(command.qty() != NO_QTY && command.leaves() != NO_QTY, RejectDetail.QTY);
        if (command.qty() != NO_QTY) {
            Checks.qty(command.qty(), 1);
            wanted.qty = command.qty() - order.filled;
        } else if (command.leaves() != NO_QTY) {
            Checks.qty(command.leaves(), 0);
            wanted.qty = command.leaves();
        }

        if (command.price() != ABSENT) {
            checkLimit(order.type, command.price());
            wanted.limit = command.price();
        }

        boolean resized = command.qty() != NO_QTY || command.leaves() > 0;
        invalidIf(
                order.type == OrderType.BLOCK && resized && wanted.qty + order.filled < 100,
                RejectDetail.QTY,
                Rule.BLK_1);
        return wanted;
    }
}
