package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.AwayQuoteEncoder;
import dev.tontine.schema.RestrictionNoticeEncoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.RouteReportEncoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TapeTradeEncoder;
import java.util.List;

/** The simulated rest of the market: quotes, the tape, the listing market's notices and answers to routes. */
final class AwayMarkets {
    private final SeededRandom random;
    private final Universe universe;
    private final LiveOrders orders;
    private final WeightedChoice<Boolean> withdraws;

    AwayMarkets(SeededRandom random, Universe universe, LiveOrders orders) {
        this.random = random;
        this.universe = universe;
        this.orders = orders;
        withdraws = new WeightedChoice<Boolean>(random).add(2, false).add(1, true);
    }

    FlowCommand quote() {
        Instrument instrument = universe.instrument();
        TwoSidedQuote quote = withdraws.pick()
                ? new TwoSidedQuote(ABSENT, 0, ABSENT, 0)
                : TwoSidedQuote.around(instrument, random, instrument::qty);
        AwayQuoteEncoder encoder = Encoders.start(new AwayQuoteEncoder())
                .symbol(instrument.symbolToSend())
                .venue(random.oneOf(Universe.VENUES))
                .bidPrice(quote.bidPrice())
                .askPrice(quote.askPrice())
                .bidQty(quote.bidQty())
                .askQty(quote.askQty());
        return Encoders.from(Role.FEED, encoder);
    }

    FlowCommand tape() {
        Instrument instrument = universe.equity();
        TapeTradeEncoder encoder = Encoders.start(new TapeTradeEncoder())
                .symbol(instrument.symbolToSend())
                .price(
                        random.percent(25)
                                ? instrument.basePrice * random.between(80, 90) / 100
                                : instrument.price(random.between(-3, 3)))
                .qty(instrument.qty());
        return Encoders.from(Role.FEED, encoder);
    }

    FlowCommand restrictionNotice() {
        Instrument instrument = random.makesMistake()
                ? universe.instrument()
                : universe.equities.stream()
                        .filter(equity -> equity.listedAway)
                        .findFirst()
                        .orElseThrow();
        RestrictionNoticeEncoder encoder = Encoders.start(new RestrictionNoticeEncoder())
                .symbol(instrument.symbolToSend())
                .state(Encoders.flag(random.percent(60)));
        return Encoders.from(Role.FEED, encoder);
    }

    FlowCommand routeReport() {
        if (orders.routes.isEmpty()) {
            return quote();
        }
        LiveOrders.Route any = random.oneOf(orders.routes);
        LiveOrders.Route route = orders.routes.stream()
                .filter(open -> open.id().equals(any.id()) && open.venue().equals(any.venue()))
                .findFirst()
                .orElse(any);
        long improvement = route.side() == Side.BUY ? -50 : 50;
        long price = random.percent(25) ? route.price() + improvement : ABSENT;
        int filled = random.oneOf(List.of(0, route.qty(), random.between(0, route.qty())));
        if (random.makesMistake()) {
            price = route.price() - improvement;
            filled = route.qty();
        } else if (random.makesMistake()) {
            filled = route.qty() + 1;
        } else {
            orders.routes.remove(route);
        }
        RouteReportEncoder encoder = Encoders.start(new RouteReportEncoder())
                .firm(route.firm())
                .id(route.id())
                .venue(route.venue())
                .price(price)
                .filled(filled);
        return Encoders.from(Role.ROUTER, encoder);
    }
}
