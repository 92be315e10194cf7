package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.AwayQuoteDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.RouteReportDecoder;
import dev.tontine.schema.Rule;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** ORD-9: away quotes, routes and their answers. */
final class Routing {
    private Routing() {}

    static void awayQuote(Venue venue, AwayQuoteDecoder quote) {
        Market market = venue.market(quote.symbol());
        invalidIf(quote.venue().isEmpty(), RejectDetail.VENUE);
        Checks.quote(market, quote.bidPrice(), quote.bidQty(), quote.askPrice(), quote.askQty());
        List<AwaySide> sides = Stream.of(
                        new AwaySide(quote.venue(), Direction.BUY, quote.bidPrice(), quote.bidQty()),
                        new AwaySide(quote.venue(), Direction.SELL, quote.askPrice(), quote.askQty()))
                .filter(side -> side.left >= market.lot)
                .toList();

        market.away.removeIf(side -> side.venue.equals(quote.venue()));
        market.away.addAll(sides);
        market.events().awayQuoted(market, quote);
    }

    /** Routes to the best away quote, and tells whether it was within the limit. */
    static boolean routeNext(Market market, Order order, long limit) {
        Optional<AwaySide> best = market.awaySides(order.direction().opposite()).stream()
                .findFirst()
                .filter(side -> order.direction().reaches(limit, side.price));
        best.ifPresent(side -> route(market, order, side, Rule.ORD_9));
        return best.isPresent();
    }

    static void route(Market market, Order order, AwaySide side, Rule rule) {
        Order.Route route = new Order.Route(side.venue, side.price, Math.min(order.qty, side.left));
        side.left -= route.qty();
        order.reduce(route.qty());
        order.routes.add(route);
        market.events().routed(market, order, route, rule);
    }

    static void cancelOnReturn(Market market, Order order, int qty, CancelReason reason) {
        int total = Math.min(order.away(), order.cancelOnReturn + qty);
        if (total > order.cancelOnReturn) {
            order.cancelOnReturn = total;
            order.returnReason = reason;
        }
        if (qty > 0 && order.away() > 0) {
            market.events().cancelPending(market, order);
        }
    }

    static void report(Venue venue, RouteReportDecoder report) {
        Venue.Located found = venue.liveOrder(report.firm(), report.id());
        Market market = found.market();
        Order order = found.order();
        Order.Route route = order.routes.stream()
                .filter(open -> open.venue().equals(report.venue()))
                .findFirst()
                .orElseThrow(() -> new Refusal(RejectReason.INVALID, RejectDetail.ROUTE, Rule.ORD_9));
        invalidIf(report.filled() < 0 || report.filled() > route.qty(), RejectDetail.QTY);
        long price = report.price() == ABSENT ? route.price() : report.price();
        Checks.price(price);
        invalidIf(!order.direction().reaches(route.price(), price), RejectDetail.PRICE);

        int back = route.qty() - report.filled();
        order.routes.remove(route);
        order.filled += report.filled();
        if (report.filled() > 0) {
            market.events().awayFill(market, order, route.venue(), price, report.filled(), order.leaves() + back);
        }
        if (back > 0) {
            market.events().returned(market, order, route.venue(), back);
            comeBack(market, order, back);
        }
        order.cancelOnReturn = Math.min(order.cancelOnReturn, order.away());
    }

    private static void comeBack(Market market, Order order, int back) {
        int cancelled = Math.min(back, order.cancelOnReturn);
        order.cancelOnReturn -= cancelled;
        order.qty += back - cancelled;
        if (cancelled > 0) {
            market.events().cancelled(market, order, cancelled, order.returnReason, Rule.ORD_9, true);
        }
        if (cancelled < back) {
            Incoming.takeUp(market, order, Rule.ORD_9);
        }
    }
}
