package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.format;

import dev.tontine.schema.AuctionHeldDecoder;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Flag;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.Taker;
import dev.tontine.schema.TradeDecoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks each trade against the book as it stood just before, and then takes its shares off. */
final class Trades {
    private final Venue venue;
    private final Findings findings;
    private final Orders orders;
    private final ShortSales shortSales;
    private final Blocks blocks;
    private final ComplexOrder complex;
    private final Allocations allocations;
    private final Discretion discretion;
    private @Nullable Auction auction;
    private long lastNumber;

    /** One side of a trade as the event gives it. */
    private record Party(OrderKey key, int leaves, boolean fromReserve) {}

    Trades(Venue venue, Findings findings, Orders orders, ShortSales shortSales, Blocks blocks, ComplexOrder complex) {
        this.venue = venue;
        this.findings = findings;
        this.orders = orders;
        this.shortSales = shortSales;
        this.blocks = blocks;
        this.complex = complex;
        allocations = new Allocations(findings);
        discretion = new Discretion(findings);
    }

    void onAuctionHeld(Market market, AuctionHeldDecoder event) {
        finishAuction();
        auction = new Auction(findings, shortSales, venue, market, event);
        if (auction.isOver()) {
            finishAuction();
        }
    }

    void finishAuction() {
        if (auction != null) {
            auction.finish();
            auction = null;
        }
    }

    void onTrade(Market market, TradeDecoder trade) {
        findings.trade = trade.number();
        findings.require(
                trade.number() == lastNumber + 1,
                Check.CONSERVATION,
                Rule.GEN_4,
                market.symbol,
                () -> "Trade " + trade.number() + " follows trade " + lastNumber);
        lastNumber = trade.number();
        Party buy = new Party(
                OrderKey.read(trade.buffer(), trade.offset() + TradeDecoder.buyFirmEncodingOffset()),
                trade.buyLeaves(),
                trade.buyReserve() == Flag.YES);
        Party sell = new Party(
                OrderKey.read(trade.buffer(), trade.offset() + TradeDecoder.sellFirmEncodingOffset()),
                trade.sellLeaves(),
                trade.sellReserve() == Flag.YES);
        if (trade.book() != BookKind.AUCTION && market.hasBands) {
            findings.require(
                    !market.bids.isBeyondBand(trade.price()) && !market.asks.isBeyondBand(trade.price()),
                    Check.BANDS,
                    Rule.LULD_2,
                    market.symbol,
                    () -> "A trade printed at " + format(trade.price()) + ", outside the price bands");
        }
        switch (trade.book()) {
            case AUCTION -> checkAuctionTrade(market, trade, buy, sell);
            case BASKET ->
                findings.require(
                        venue.phase == Phase.CLOSED,
                        Check.TRADE_THROUGH,
                        Rule.ORD_11,
                        market.symbol,
                        () -> "A basket printed while the venue was not closed");
            case CROSS ->
                checkCross(
                        new Order(market, sell.key, OrderType.LIMIT, trade.sellSide(), trade.price(), 0),
                        trade.price());
            default -> {
                boolean buyTakes = trade.taker() == Taker.BUY;
                checkContinuousTrade(market, trade, buyTakes ? buy : sell, buyTakes ? sell : buy);
            }
        }
        if (venue.phase == Phase.CORE && trade.book() != BookKind.AUCTION) {
            market.period.onTradeHere(trade.number(), trade.price());
            market.period.onSale(trade.price(), 1);
        }
        Stops.onTrade(market, trade.price(), trade.qty());
        findings.trade = 0;
    }

    private void checkAuctionTrade(Market market, TradeDecoder trade, Party buyer, Party seller) {
        Auction current = auction;
        Order buy = orders.find(market, buyer.key);
        Order sell = orders.find(market, seller.key);
        findings.require(
                current != null && current.market.equals(market),
                Check.CONSERVATION,
                Rule.DAY_3,
                market.symbol,
                () -> "An auction trade printed outside an auction");
        if (current != null && buy != null && sell != null) {
            current.onTrade(buy, sell, trade);
            orders.fill(buy, trade, false, buyer.fromReserve, buyer.leaves);
            orders.fill(sell, trade, false, seller.fromReserve, seller.leaves);
            if (current.isOver()) {
                finishAuction();
            }
        }
    }

    /** Checks a cross (ORD-10). */
    private void checkCross(Order cross, long price) {
        Market market = cross.market;
        shortSales.onSale(cross, price, market.testBid(), Rule.SHO_7, "crossed");
        for (BookSide side : List.of(market.bids, market.asks)) {
            requireNoTradeThrough(cross, side, price, Rule.ORD_10);
            boolean ahead = side.isBetter(price, side.bestDisplayedPrice(1)) && !side.isBetter(side.bestPrice(), price);
            findings.require(
                    ahead,
                    Check.PRIORITY,
                    Rule.ORD_10,
                    cross,
                    () -> "crossed at " + format(price) + " ahead of a resting order");
        }
    }

    private void checkContinuousTrade(Market market, TradeDecoder trade, Party taker, Party maker) {
        TakerTurn turn = turnOf(market, trade, taker);
        if (turn == null) {
            return;
        }
        Order order = turn.order;
        blocks.onAction(turn);
        if (order.postOnly) {
            findings.fail(Check.POST_ONLY, Rule.ORD_13, order, "is post-only, yet took at " + format(trade.price()));
        }
        if (!turn.sweeps) {
            requireNoTradeThrough(
                    order, order.otherSide(), trade.price(), order.type == OrderType.BLOCK ? Rule.BLK_4 : Rule.ORD_9);
        }
        checkShortSale(order, taker, trade.price(), order.incoming ? market.testBid() : turn.testBid());
        if (trade.book() == BookKind.CCS) {
            Side marking = order.side == Side.BUY ? trade.sellSide() : Side.BUY;
            checkShortSale(
                    new Order(market, maker.key, OrderType.BLOCK, marking, trade.price(), 0),
                    maker,
                    trade.price(),
                    market.testBid());
            blocks.onTradeWithCommitment(order, trade.price(), trade.qty());
        } else {
            Order resting = orders.find(market, maker.key);
            if (resting != null) {
                checkShortSale(resting, maker, trade.price(), turn.testBid());
                checkSelfTrade(order, resting);
                boolean byDiscretion = Discretion.isUsed(resting, trade.price());
                if (byDiscretion) {
                    shortSales.onSale(
                            resting, trade.price(), market.testBid(), Rule.SHO_6, "used its discretion to sell");
                    discretion.check(order, resting, trade.price());
                } else {
                    checkRank(turn, taker, resting, maker, trade);
                }
                if (resting.postOnly) {
                    findings.count(Check.POST_ONLY);
                }
                orders.fill(resting, trade, byDiscretion, maker.fromReserve, maker.leaves);
            }
        }
        orders.fill(order, trade, order.incoming, taker.fromReserve, taker.leaves);
    }

    private @Nullable TakerTurn turnOf(Market market, TradeDecoder trade, Party taker) {
        TakerTurn round =
                complex.is(taker.key) ? complex.onTrade(market, trade.price(), trade.qty(), taker.leaves) : null;
        Order order = round == null ? orders.find(market, taker.key) : null;
        return order == null ? round : orders.turnOf(order);
    }

    private void requireNoTradeThrough(Order order, BookSide takenFrom, long price, Rule rule) {
        long away = takenFrom.away.best();
        findings.require(
                !takenFrom.isBetter(away, price),
                Check.TRADE_THROUGH,
                rule,
                order,
                () -> "traded here at " + format(price) + ", through an away quote of " + format(away));
    }

    private void checkShortSale(Order order, Party party, long price, long bid) {
        if (!(order.isDisplayed() && order.hasDisplayedException && !party.fromReserve)) {
            shortSales.onSale(order, price, bid, Rule.SHO_6, "sold");
        }
    }

    private void checkSelfTrade(Order taker, Order resting) {
        Market market = taker.market;
        boolean differentFirms = !taker.key.firm().equals(resting.key.firm());
        if (taker.hasModifier && resting.hasModifier) {
            findings.require(
                    differentFirms,
                    Check.SELF_TRADE,
                    Rule.STP_1,
                    taker,
                    () -> "traded with its firm's order " + resting.key.id()
                            + ", although both carry a self-trade modifier");
        }
        if (market.isCovered(taker.type)
                && market.isCovered(resting.type)
                && venue.marketMakers.contains(taker.key.firm())) {
            findings.require(
                    differentFirms || complex.is(taker.key),
                    Check.MARKET_MAKER_SELF_TRADE,
                    Rule.OPT_6,
                    taker,
                    () -> "traded with the same market maker's " + resting.key.id());
        }
    }

    private void checkRank(TakerTurn turn, Party taker, Order resting, Party maker, TradeDecoder trade) {
        Order order = turn.order;
        Market market = order.market;
        Part part = maker.fromReserve ? resting.reserve : resting.front;
        boolean available = part != null && resting.ownSide().equals(order.otherSide()) && market.isContinuous();
        findings.require(
                available,
                Check.PRIORITY,
                Rule.GEN_3,
                resting,
                () -> "traded when it had no working price on the other side of a trading book");
        if (part == null || !available) {
            return;
        }
        boolean atTakersMidpoint = order.type == OrderType.MPL && resting.type != OrderType.MPL;
        long due = atTakersMidpoint ? turn.midpoint : part.price;
        findings.require(
                trade.price() == due,
                Check.PRICE,
                Rule.GEN_4,
                resting,
                () -> "traded at " + format(trade.price()) + " when " + format(due) + " was due");
        if (resting.type == OrderType.BLOCK) {
            blocks.onTradeWithBlock(turn, part);
        } else {
            Part inPlace = taker.fromReserve ? order.reserve : order.front;
            allocations.check(turn, inPlace == null ? order.qty : inPlace.qty, part, trade.qty());
        }
    }
}
