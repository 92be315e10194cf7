package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.format;

import dev.tontine.schema.AuctionHeldDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.TradeDecoder;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks the trades of one auction (DAY-3, SHO-9). Unlike the checks of continuous trading, it reads the whole book. */
final class Auction {
    final Market market;

    private final Findings findings;
    private final ShortSales shortSales;
    private final long price;
    private final boolean inCore;
    private final long shortFloor;
    private final Deque<Order> buys;
    private final Deque<Order> sells;
    private long sharesLeft;
    private int trades;

    Auction(Findings findings, ShortSales shortSales, Venue venue, Market market, AuctionHeldDecoder event) {
        this.findings = findings;
        this.shortSales = shortSales;
        this.market = market;
        price = event.price();
        sharesLeft = event.qty();
        inCore = venue.leavingCore || venue.phase == Phase.CORE;
        shortFloor = market.permittedAbove(market.testBidBeforeCommand);
        TimeInForce own = venue.leavingCore ? TimeInForce.CLOSE : TimeInForce.OPEN;
        buys = inFillOrder(market.bids, own);
        sells = inFillOrder(market.asks, own);
        market.period.openedForCore |= inCore;
    }

    boolean isOver() {
        return sharesLeft <= 0;
    }

    void onTrade(Order buy, Order sell, TradeDecoder trade) {
        findings.require(
                trade.price() == price,
                Check.PRICE,
                Rule.DAY_3,
                market.symbol,
                () -> "An auction priced at " + format(price) + " printed a trade at " + format(trade.price()));
        shortSales.onSale(sell, trade.price(), market.testBidBeforeCommand, Rule.SHO_9, "sold");
        requireFirst(buy, buys);
        requireFirst(sell, sells);
        if (inCore) {
            market.period.onTradeHere(trade.number(), trade.price());
        }
        sharesLeft -= trade.qty();
        trades++;
    }

    /** The trades count towards the short-sale trigger only once they are all done (SHO-2). */
    void finish() {
        findings.require(
                sharesLeft == 0,
                Check.CONSERVATION,
                Rule.DAY_3,
                market.symbol,
                () -> "An auction's trades differ by " + Math.abs(sharesLeft) + " shares from the size announced");
        if (inCore) {
            market.period.onSale(price, trades);
        }
        if (!market.continuousBeforeCommand) {
            shortSales.onTradingRestarts(market);
        }
    }

    private void requireFirst(Order order, Deque<Order> queue) {
        while (!queue.isEmpty() && queue.getFirst().qty == 0) {
            queue.removeFirst();
        }
        findings.require(
                order.banded || order.equals(queue.peekFirst()),
                Check.PRIORITY,
                Rule.DAY_3,
                order,
                () -> "was filled out of its turn in an auction");
    }

    private Deque<Order> inFillOrder(BookSide side, TimeInForce own) {
        Stream<Order> orders = isOver() ? Stream.empty() : market.orders.values().stream();
        return orders.filter(order -> order.ownSide().equals(side) && takesPart(order, own) && !order.banded)
                .sorted(Comparator.comparingLong(this::rankPrice).thenComparingLong(order -> order.time))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    private boolean takesPart(Order order, TimeInForce own) {
        boolean waitsForAuction = order.tif == TimeInForce.OPEN || order.tif == TimeInForce.CLOSE;
        boolean neverJoins = order.type == OrderType.PL
                || order.type == OrderType.MPL
                || order.type == OrderType.PEG_PRIMARY
                || order.type == OrderType.PEG_MARKET
                || order.type == OrderType.BLOCK
                || order.stop != ABSENT;
        return !neverJoins && (!waitsForAuction || (inCore && order.tif == own));
    }

    /** A sort key under which the best price is lowest on either side, and market orders are lowest of all. */
    private long rankPrice(Order order) {
        long limit = order.side == Side.SHORT ? Math.max(order.limit, shortFloor) : order.limit;
        return order.side == Side.BUY && limit != ABSENT ? -limit : limit;
    }
}
