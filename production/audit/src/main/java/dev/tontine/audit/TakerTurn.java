package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.Guarantee;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Name;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One order's turn at taking liquidity from the other side. */
final class TakerTurn {
    final Order order;
    /** Whether the order may trade through away quotes: an ISO as sent, or a complex order's leg. */
    final boolean sweeps;
    /** The NBBO midpoint at the start of the turn. */
    final long midpoint;

    /** The price test's bid at the start of the turn. */
    private final long firstTestBid;

    /** The market maker's quote whose guarantee against this order is still to be decided. */
    @Nullable
    Order guaranteeHolder;
    /** The prices counted for a block order (BLK-2). Null until the order begins to route or trade. */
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
            guaranteeHolder = directed != null ? directed : quoteAtNbbo(order.market.leadMarketMaker);
        }
    }

    /**
     * The bid that this turn's trades are tested against. Working prices stand still during matching (GEN-5), even if
     * taking an odd lot leaves no round lot, and so brings back an older and higher bid (SHO-5).
     */
    long testBid() {
        long now = order.market.testBid();
        return firstTestBid == ABSENT || now == ABSENT ? now : Math.min(now, firstTestBid);
    }

    /** A firm's quote on the other side, if it is at the NBBO (OPT-2). */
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
