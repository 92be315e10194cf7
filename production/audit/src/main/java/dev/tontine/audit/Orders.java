package dev.tontine.audit;

import static dev.tontine.audit.Decoders.firmAt;
import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.format;

import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MtvScope;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.Placement;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.RetakenDecoder;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows each order from its events, and checks that its shares add up. */
final class Orders {
    private final Venue venue;
    private final Findings findings;
    private final ShortSales shortSales;
    private final Blocks blocks;
    private final Stops stops;
    private final List<Order> incomingInCommand = new ArrayList<>();
    private @Nullable TakerTurn turn;

    Orders(Venue venue, Findings findings, ShortSales shortSales, Blocks blocks, Stops stops) {
        this.venue = venue;
        this.findings = findings;
        this.shortSales = shortSales;
        this.blocks = blocks;
        this.stops = stops;
    }

    @Nullable
    Order find(Market market, OrderKey key) {
        Order order = market.orders.get(key);
        if (order == null) {
            findings.report(
                    Check.CONSERVATION,
                    Rule.GEN_8,
                    market.symbol,
                    key,
                    "An event names order " + key + ", which is not live");
        }
        return order;
    }

    /** The turn of an order that is taking liquidity, which should be the latest incoming order. */
    TakerTurn turnOf(Order order) {
        TakerTurn current = turn;
        boolean inTurn = current != null && current.order.equals(order);
        findings.require(
                inTurn, Check.PRIORITY, Rule.GEN_5, order, () -> "took liquidity when it was not the incoming order");
        return current != null && inTurn ? current : new TakerTurn(order, false);
    }

    void onAccepted(Market market, OrderKey key, AcceptedDecoder event) {
        Order order = new Order(market, key, event.orderType(), event.side(), event.price(), event.qty());
        order.tif = event.tif();
        order.hasModifier = event.stp() != SelfTradeMode.NONE;
        order.iso = event.iso() == Flag.YES;
        order.customer = market.option && event.capacity() == Capacity.CUSTOMER;
        order.directed = firmAt(event, AcceptedDecoder.directedEncodingOffset());
        order.banded = order.type == OrderType.MARKET && venue.firmsWithPriceBand.contains(key.firm());
        order.mtv = event.mtv();
        order.discretion = event.discretion();
        order.postOnly = event.postOnly() == Flag.YES;
        order.minQty = event.minQty();
        order.stop = event.stop();
        order.countsAwayQuotes = event.mtvScope() == MtvScope.ALL;
        Order sameId = market.orders.put(key, order);
        findings.require(
                sameId == null, Check.CONSERVATION, Rule.GEN_8, order, () -> "was accepted while its id was live");
        if (sameId != null) {
            leaveBook(sameId);
        }
        arrive(order, event.rested());
        if (order.stop != ABSENT) {
            market.stops.add(order);
        }
    }

    void onElected(Order order) {
        stops.onEntry(order);
        arrive(order, Flag.NO);
    }

    void onReplaced(Order order, ReplacedDecoder event) {
        boolean becomesShort = event.side() == Side.SHORT && order.side != Side.SHORT;
        if (event.keptTime() == Flag.NO) {
            leaveBook(order);
            order.side = event.side();
            order.limit = event.price();
            order.qty = event.leaves();
            arrive(order, event.rested());
            return;
        }
        findings.require(
                event.leaves() <= order.qty && event.price() == order.limit,
                Check.PRIORITY,
                Rule.GEN_7,
                order,
                () -> "kept its time through a replace that raised its size or changed its limit");
        shortSales.unwatch(order);
        order.side = event.side();
        order.reduce(order.qty - event.leaves(), true);
        if (becomesShort && order.isDisplayed()) {
            shortSales.onDisplay(order, Objects.requireNonNull(order.front).price);
        }
        shortSales.watch(order);
    }

    void onRetaken(Order order, RetakenDecoder event) {
        requireHere(order, event.qty());
        if (event.inPlace() == Flag.YES) {
            turn = new TakerTurn(order, false);
        } else {
            leaveBook(order);
            startTurn(order, false);
        }
    }

    void onPlaced(Order order, PlacedDecoder event) {
        requireHere(order, event.qty());
        boolean refilled = event.cause() == Placement.REFILLED;
        if (refilled) {
            order.shownTime = venue.nextTime();
        }
        place(order, event.price(), event.reservePrice(), event.shown(), refilled);
    }

    void onCancelled(Order order, CancelledDecoder event) {
        if (event.reason() == CancelReason.SELF_TRADE) {
            findings.count(order.market.option ? Check.MARKET_MAKER_SELF_TRADE : Check.SELF_TRADE);
        }
        if (event.returned() == Flag.YES) {
            order.returning -= event.qty();
            requireLeaves(order, event.leaves());
        } else {
            take(order, event.qty(), true, event.leaves());
        }
    }

    void onRouted(Order order, RoutedDecoder event) {
        stops.onAction(order, "was routed");
        blocks.onAction(turnOf(order));
        shortSales.onSale(order, event.price(), order.market.testBid(), Rule.SHO_6, "was routed to sell");
        requireWithinLimit(order, event.price(), "was routed");
        order.otherSide().away.route(firmAt(event, RoutedDecoder.venueEncodingOffset()), event.qty());
        order.away += event.qty();
        take(order, event.qty(), true, order.leaves() - event.qty());
    }

    void onAwayFill(Order order, AwayFillDecoder event) {
        requireWithinLimit(order, event.price(), "was filled away");
        order.away -= event.qty();
        requireLeaves(order, event.leaves());
    }

    void onReturned(Order order, int qty) {
        order.away -= qty;
        order.returning += qty;
        incomingInCommand.add(order);
    }

    /** Takes shares off an order on this venue, and compares what is left with what the event says. */
    void take(Order order, int qty, boolean reserveFirst, int leaves) {
        int here = order.qty;
        findings.require(
                qty > 0 && qty <= here,
                Check.CONSERVATION,
                Rule.GEN_1,
                order,
                () -> "gave up " + qty + " shares when it had " + here + " here");
        if (qty >= here) {
            shortSales.unwatch(order);
        }
        order.reduce(qty, reserveFirst);
        requireLeaves(order, leaves);
    }

    /** Takes a trade's shares off an order. {@code discretion} says whether it could trade beyond its limit. */
    void fill(Order order, TradeDecoder trade, boolean discretion, boolean reserveFirst, int leaves) {
        stops.onAction(order, "traded");
        if (!discretion || !order.reaches(trade.price())) {
            requireWithinLimit(order, trade.price(), "traded");
        }
        order.filled += trade.qty();
        take(order, trade.qty(), reserveFirst, leaves);
    }

    private void requireWithinLimit(Order order, long price, String verb) {
        findings.require(
                order.allows(price),
                Check.PRICE,
                Rule.GEN_4,
                order,
                () -> verb + " at " + format(price) + ", beyond its limit of " + format(order.limit));
    }

    void endCommand() {
        for (Order order : incomingInCommand) {
            int lost = order.returning + (order.incoming ? order.qty : 0);
            findings.require(
                    lost == 0,
                    Check.CONSERVATION,
                    Rule.GEN_1,
                    order,
                    () -> "has " + lost + " shares that were neither filled, cancelled nor placed");
            order.incoming = false;
            if (order.minQty > 0) {
                findings.require(
                        order.filled == 0 || order.filled >= order.minQty,
                        Check.MINIMUM_QUANTITY,
                        Rule.ORD_15,
                        order,
                        () -> "traded " + order.filled + " shares, under its minimum of " + order.minQty);
            }
        }
        incomingInCommand.clear();
        turn = null;
    }

    private void arrive(Order order, Flag rested) {
        order.time = venue.nextTime();
        order.shownTime = order.time;
        if (rested == Flag.YES) {
            place(order, order.limit, ABSENT, order.qty, false);
        } else {
            startTurn(order, order.iso);
        }
    }

    private void startTurn(Order order, boolean sweeps) {
        order.incoming = true;
        incomingInCommand.add(order);
        turn = new TakerTurn(order, sweeps);
    }

    private void place(Order order, long price, long reservePrice, int shown, boolean refilled) {
        Part before = order.front;
        if (price != ABSENT) {
            stops.onAction(order, "was placed");
            requireWithinLimit(order, price, "was placed");
        }
        if (order.side == Side.SHORT
                && shown > 0
                && (refilled || before == null || !before.isDisplayed() || before.price != price)) {
            shortSales.onDisplay(order, price);
        }
        shortSales.unwatch(order);
        order.incoming = false;
        order.place(price, reservePrice, shown);
        shortSales.watch(order);
    }

    private void leaveBook(Order order) {
        shortSales.unwatch(order);
        order.leaveBook();
    }

    private void requireHere(Order order, int reported) {
        int here = order.qty + order.returning;
        findings.require(
                here == reported,
                Check.CONSERVATION,
                Rule.GEN_1,
                order,
                () -> "is said to have " + reported + " shares here, but its events add up to " + here);
        order.qty = reported;
        order.returning = 0;
    }

    private void requireLeaves(Order order, int reported) {
        boolean addsUp = order.leaves() == reported && order.away >= 0 && order.returning >= 0;
        findings.require(
                addsUp,
                Check.CONSERVATION,
                Rule.GEN_1,
                order,
                () -> "is said to have " + reported + " shares open, but its events add up to " + order.leaves());
        if (order.leaves() <= 0) {
            order.market.orders.remove(order.key);
            if (order.stop != ABSENT) {
                order.market.stops.remove(order);
            }
        }
    }
}
