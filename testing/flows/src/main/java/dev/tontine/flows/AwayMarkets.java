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
    private final SeededRandom dice;
    private final Universe cast;
    private final LiveOrders ledger;
    private final WeightedChoice<Boolean> withdraws;

    AwayMarkets(SeededRandom dice, Universe cast, LiveOrders ledger) {
        this.dice = dice;
        this.cast = cast;
        this.ledger = ledger;
        withdraws = new WeightedChoice<Boolean>(dice).add(2, false).add(1, true);
    }

    FlowCommand quote() {
        Instrument instrument = cast.instrument();
        TwoSidedQuote quote = withdraws.pick()
                ? new TwoSidedQuote(ABSENT, 0, ABSENT, 0)
                : TwoSidedQuote.around(instrument, dice, instrument::qty);
        CommandBuffer draft = new CommandBuffer();
        AwayQuoteEncoder encoder = new AwayQuoteEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbolToSend())
                .venue(dice.oneOf(Universe.VENUES))
                .bidPrice(quote.bidPrice())
                .askPrice(quote.askPrice())
                .bidQty(quote.bidQty())
                .askQty(quote.askQty());
        return draft.from(Role.FEED, encoder.encodedLength());
    }

    FlowCommand tape() {
        Instrument instrument = cast.equity();
        CommandBuffer draft = new CommandBuffer();
        TapeTradeEncoder encoder = new TapeTradeEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbolToSend())
                .price(
                        dice.percent(25)
                                ? instrument.anchor * dice.between(80, 90) / 100
                                : instrument.price(dice.between(-3, 3)))
                .qty(instrument.qty());
        return draft.from(Role.FEED, encoder.encodedLength());
    }

    FlowCommand restrictionNotice() {
        Instrument instrument = dice.slips()
                ? cast.instrument()
                : cast.equities.stream()
                        .filter(equity -> equity.listedAway)
                        .findFirst()
                        .orElseThrow();
        CommandBuffer draft = new CommandBuffer();
        RestrictionNoticeEncoder encoder = new RestrictionNoticeEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbolToSend())
                .state(CommandBuffer.flag(dice.percent(60)));
        return draft.from(Role.FEED, encoder.encodedLength());
    }

    FlowCommand routeReport() {
        if (ledger.routes.isEmpty()) {
            return quote();
        }
        LiveOrders.Route any = dice.oneOf(ledger.routes);
        LiveOrders.Route route = ledger.routes.stream()
                .filter(open -> open.id().equals(any.id()) && open.venue().equals(any.venue()))
                .findFirst()
                .orElse(any);
        long improvement = route.side() == Side.BUY ? -50 : 50;
        long price = dice.percent(25) ? route.price() + improvement : ABSENT;
        int filled = dice.oneOf(List.of(0, route.qty(), dice.between(0, route.qty())));
        if (dice.slips()) {
            price = route.price() - improvement;
            filled = route.qty();
        } else if (dice.slips()) {
            filled = route.qty() + 1;
        } else {
            ledger.routes.remove(route);
        }
        CommandBuffer draft = new CommandBuffer();
        RouteReportEncoder encoder = new RouteReportEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(route.firm())
                .id(route.id())
                .venue(route.venue())
                .price(price)
                .filled(filled);
        return draft.from(Role.ROUTER, encoder.encodedLength());
    }
}
