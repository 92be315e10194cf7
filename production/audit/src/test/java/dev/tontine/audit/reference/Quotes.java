package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.refuseIf;

import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.QuoteDecoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.ArrayList;
import java.util.List;

/** OPT-1: one entry of a market maker's quote command. */
final class Quotes {
    private Quotes() {}

    static void quote(Venue venue, String firm, QuoteDecoder.QuotesDecoder entry) {
        Market market = venue.market(entry.symbol());
        venue.checkFirm(firm);
        Checks.kind(market, InstrumentKind.OPTION);
        Order bid = new Order(firm, firm + ".bid", OrderType.QUOTE, Side.BUY, entry.bidPrice(), entry.bidQty());
        Order ask = new Order(firm, firm + ".ask", OrderType.QUOTE, Side.SELL, entry.askPrice(), entry.askQty());
        List<Order> sides = List.of(bid, ask);
        Checks.quote(market, bid.limit, bid.qty, ask.limit, ask.qty);
        refuseIf(!venue.isMarketMaker(firm), RejectReason.NOT_ALLOWED, RejectDetail.NOT_MARKET_MAKER, Rule.OPT_1);
        Checks.open(market.isOpen());
        checkRisk(market, firm, sides.stream().filter(side -> side.qty > 0).toList());

        List<Order> entering = new ArrayList<>();
        for (Order side : sides) {
            if (withdrawIfChanged(market, side) && side.qty > 0) {
                entering.add(side);
            }
        }
        entering.forEach(side -> Incoming.accept(market, side));
        Settling.settle(market);
    }

    private static void checkRisk(Market market, String firm, List<Order> sides) {
        if (!sides.isEmpty()) {
            RiskChecks risk = new RiskChecks(market.venue, firm);
            sides.forEach(side -> risk.checkAlone(market, side));
            List<Order> standing = market.interestOf(firm)
                    .filter(order -> order.type == OrderType.QUOTE)
                    .toList();
            risk.checkExposure(market, sides, standing);
            risk.countAgainstRate();
        }
    }

    private static boolean withdrawIfChanged(Market market, Order side) {
        for (Order old : market.inTimeOrder(order -> order.type == OrderType.QUOTE && order.id.equals(side.id))) {
            if (old.limit == side.limit && old.qty == side.qty) {
                return false;
            }
            market.events().withdrawn(market, old);
            old.reduce(old.qty);
        }
        return true;
    }
}
