package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.CENT;

import dev.tontine.schema.Capacity;
import dev.tontine.schema.ComplexTif;
import dev.tontine.schema.NewComplexOrderEncoder;
import dev.tontine.schema.QuoteEncoder;
import dev.tontine.schema.Side;
import java.util.List;

/** Market makers' quotes and complex orders. */
record OptionCommands(SeededRandom random, Universe universe, LiveOrders orders) {
    FlowCommand quote() {
        String firm = random.makesMistake() ? universe.firm() : random.oneOf(universe.marketMakers);
        List<Instrument> series = random.percent(15) ? universe.options : List.of(universe.option());
        QuoteEncoder encoder = Encoders.start(new QuoteEncoder()).firm(firm);
        QuoteEncoder.QuotesEncoder entries = encoder.quotesCount(series.size());
        for (Instrument instrument : series) {
            // Few distinct sizes, so that a side is often sent again unchanged.
            TwoSidedQuote quote = TwoSidedQuote.around(instrument, random, () -> 10 * random.between(1, 2));
            entries.next()
                    .symbol(instrument.symbolToSend())
                    .bidPrice(quote.bidPrice())
                    .askPrice(quote.askPrice())
                    .bidQty(quote.bidQty())
                    .askQty(quote.askQty());
        }
        return Encoders.fromTrader(firm, encoder);
    }

    FlowCommand complex() {
        String firm = universe.firm();
        boolean customer = random.percent(30) && (!universe.marketMakers.contains(firm) || random.makesMistake());
        String id = universe.nextId();
        NewComplexOrderEncoder encoder = Encoders.start(new NewComplexOrderEncoder())
                .firm(firm)
                .id(id)
                .qty(random.makesMistake() ? 0 : random.between(1, 25))
                .capacity(customer ? Capacity.CUSTOMER : Capacity.FIRM);
        int legCount = random.makesMistake() ? random.oneOf(List.of(1, 4)) : random.between(2, 3);
        int first = random.between(0, universe.options.size() - 1);
        if (universe.hasRules2 && random.percent(60)) {
            encoder.tif(ComplexTif.DAY);
            orders.add(new LiveOrders.LiveOrder(universe.options.get(first), firm, id, Side.BUY, true));
        }
        NewComplexOrderEncoder.LegsEncoder legs = encoder.legsCount(legCount);
        long netDebit = 0;
        for (int leg = 0; leg < legCount; leg++) {
            Instrument instrument = universe.options.get((first + leg) % universe.options.size());
            int ratio = random.makesMistake() ? 0 : random.between(1, 3);
            Side side = universe.side(random.makesMistake());
            legs.next().symbol(instrument.symbolToSend()).ratio(ratio).side(side);
            netDebit += (side == Side.BUY ? ratio : -ratio) * instrument.basePrice;
        }
        encoder.price(netDebit + CENT * random.between(-20, universe.hasRules2 ? 30 : 90));
        return Encoders.fromTrader(firm, encoder);
    }
}
