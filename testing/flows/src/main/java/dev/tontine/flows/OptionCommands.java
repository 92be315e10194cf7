package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.CENT;

import dev.tontine.schema.Capacity;
import dev.tontine.schema.ComplexTif;
import dev.tontine.schema.NewComplexOrderEncoder;
import dev.tontine.schema.QuoteEncoder;
import dev.tontine.schema.Side;
import java.util.List;

/** Market makers' quotes and complex orders. */
final class OptionCommands {
    private final SeededRandom dice;
    private final Universe cast;
    private final LiveOrders ledger;

    OptionCommands(SeededRandom dice, Universe cast, LiveOrders ledger) {
        this.dice = dice;
        this.cast = cast;
        this.ledger = ledger;
    }

    FlowCommand quote() {
        String firm = dice.slips() ? cast.firm() : dice.oneOf(cast.marketMakers);
        List<Instrument> series = dice.percent(15) ? cast.options : List.of(cast.option());
        CommandBuffer draft = new CommandBuffer();
        QuoteEncoder encoder = new QuoteEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(firm);
        QuoteEncoder.QuotesEncoder entries = encoder.quotesCount(series.size());
        for (Instrument instrument : series) {
            // Few distinct sizes, so that a side is often sent again unchanged.
            TwoSidedQuote quote = TwoSidedQuote.around(instrument, dice, () -> 10 * dice.between(1, 2));
            entries.next()
                    .symbol(instrument.symbolToSend())
                    .bidPrice(quote.bidPrice())
                    .askPrice(quote.askPrice())
                    .bidQty(quote.bidQty())
                    .askQty(quote.askQty());
        }
        return draft.fromTrader(firm, encoder.encodedLength());
    }

    FlowCommand complex() {
        String firm = cast.firm();
        boolean customer = dice.percent(30) && (!cast.marketMakers.contains(firm) || dice.slips());
        String id = cast.nextId();
        CommandBuffer draft = new CommandBuffer();
        NewComplexOrderEncoder encoder = new NewComplexOrderEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(firm)
                .id(id)
                .qty(dice.slips() ? 0 : dice.between(1, 25))
                .capacity(customer ? Capacity.CUSTOMER : Capacity.FIRM);
        int legCount = dice.slips() ? dice.oneOf(List.of(1, 4)) : dice.between(2, 3);
        int first = dice.between(0, cast.options.size() - 1);
        if (cast.hasRules2 && dice.percent(60)) {
            encoder.tif(ComplexTif.DAY);
            ledger.add(new LiveOrders.LiveOrder(cast.options.get(first), firm, id, Side.BUY, true));
        }
        NewComplexOrderEncoder.LegsEncoder legs = encoder.legsCount(legCount);
        long netDebit = 0;
        for (int leg = 0; leg < legCount; leg++) {
            Instrument instrument = cast.options.get((first + leg) % cast.options.size());
            int ratio = dice.slips() ? 0 : dice.between(1, 3);
            Side side = cast.side(dice.slips());
            legs.next().symbol(instrument.symbolToSend()).ratio(ratio).side(side);
            netDebit += (side == Side.BUY ? ratio : -ratio) * instrument.anchor;
        }
        encoder.price(netDebit + CENT * dice.between(-20, cast.hasRules2 ? 30 : 90));
        return draft.fromTrader(firm, encoder.encodedLength());
    }
}
