package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.Guarantee;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Name;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One order's turn at taking from the other side, from the event that takes it up. */
final class TakerTurn {
    final Order order;
    /** Whether it may pass away quotes by: an ISO as sent, or a complex order's leg. */
    final boolean sweeps;
    /** The midpoint as its turn began. */
    final long midpoint;

    /** The bid of the price test as its turn began. */
    private final long firstTestBid;

    /** The quote whose guarantee against it is still to be decided. */
    @Nullable
    Order holder;
    /** The prices counted for a block order (BLK-2). Null until it begins to route or trade. */
    @Nullable
    Set<Long> countedPrices;

    TakerTurn(Order order, boolean sweeps) {
        this.order = order;
        this.sweeps = sweeps;
        Market market = order.market;
        firstTestBid = market.testBid();
        midpoint = order.type == OrderType.MPL
                ? (market.nationalBest(market.bids) + market.nationalBest(market.asks)) / 2
                : ABSENT;
        if (order.market.option && order.market.guarantee != Guarantee.OFF) {
            Order directed = quoteAtNbbo(order.directed);
            holder = directed != null ? directed : quoteAtNbbo(order.market.leadMarketMaker);
        }
    }

    /**
     * The bid that its trades are held to. Working prices stand still while it matches (GEN-5), even if taking an odd
     * lot leaves no round lot, and so brings back an older and higher bid (SHO-5).
     */
    long testBid() {
        long now = order.market.testBid();
        return firstTestBid == ABSENT || now == ABSENT ? now : Math.min(now, firstTestBid);
    }

    /** OPT-2. */
    private @Nullable Order quoteAtNbbo(Name firm) {
        if (firm.isEmpty()) {
            return null;
        }
        Name id = Name.of(firm + (order.side == Side.BUY ? ".ask" : ".bid"));
        Order quote = order.market.orders.get(new OrderKey(firm, id));
        Part part = quote == null || quote.type != OrderType.QUOTE ? null : quote.front;
        return part != null && part.price == order.market.nationalBest(order.otherSide()) ? quote : null;
    }
}
