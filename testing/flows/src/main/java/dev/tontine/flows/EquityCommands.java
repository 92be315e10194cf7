package dev.tontine.flows;

import dev.tontine.schema.MtvScope;
import dev.tontine.schema.NewBasketEncoder;
import dev.tontine.schema.NewBlockOrderEncoder;
import dev.tontine.schema.NewCrossEncoder;
import dev.tontine.schema.SetCommitmentEncoder;
import dev.tontine.schema.Side;
import java.util.List;

/** Crosses, baskets, block orders and commitments. */
final class EquityCommands {
    private final SeededRandom dice;
    private final Universe cast;
    private final LiveOrders ledger;

    EquityCommands(SeededRandom dice, Universe cast, LiveOrders ledger) {
        this.dice = dice;
        this.cast = cast;
        this.ledger = ledger;
    }

    FlowCommand cross() {
        Instrument instrument = cast.equity();
        String firm = cast.firm();
        Side side = dice.slips() ? Side.BUY : cast.sellMarking();
        CommandBuffer draft = new CommandBuffer();
        NewCrossEncoder encoder = new NewCrossEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbolToSend())
                .firm(firm)
                .id(cast.nextId())
                .price(instrument.price(dice.between(-2, 2)))
                .qty(instrument.qty())
                .side(side)
                .locate(cast.locate(side));
        return draft.fromTrader(firm, encoder.encodedLength());
    }

    FlowCommand basket() {
        String firm = cast.firm();
        CommandBuffer draft = new CommandBuffer();
        NewBasketEncoder encoder = new NewBasketEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .firm(firm)
                .id(cast.nextId())
                .locate(cast.locate(Side.SHORT));
        List<Instrument> instruments = cast.equities.subList(0, dice.between(1, cast.equities.size()));
        NewBasketEncoder.LegsEncoder legs = encoder.legsCount(instruments.size());
        for (Instrument instrument : instruments) {
            legs.next()
                    .symbol(instrument.symbolToSend())
                    .price(instrument.price(dice.between(-9, 9)))
                    .qty(instrument.qty())
                    .side(cast.sellMarking());
        }
        return draft.fromTrader(firm, encoder.encodedLength());
    }

    FlowCommand block() {
        Instrument instrument = cast.equity();
        LiveOrders.LiveOrder order =
                new LiveOrders.LiveOrder(instrument, cast.firm(), cast.nextId(), cast.side(true), true);
        ledger.add(order);
        int qty = dice.slips() ? 99 : 50 * dice.between(2, 30);
        CommandBuffer draft = new CommandBuffer();
        NewBlockOrderEncoder encoder = new NewBlockOrderEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbolToSend())
                .firm(order.firm())
                .id(order.id())
                .price(instrument.limit(order.side()))
                .qty(qty)
                .mtv(dice.percent(65) ? 100 * dice.between(1, 12) : NewBlockOrderEncoder.mtvNullValue())
                .side(order.side())
                .mtvScope(dice.percent(30) ? MtvScope.LOCAL : MtvScope.ALL)
                .locate(cast.locate(order.side()));
        return draft.fromTrader(order.firm(), encoder.encodedLength());
    }

    FlowCommand commitment() {
        Instrument instrument = cast.equity();
        String firm = dice.slips() ? cast.firm() : cast.marketMakers.get(instrument.designatedIndex);
        Side side = cast.side(true);
        CommandBuffer draft = new CommandBuffer();
        SetCommitmentEncoder encoder = new SetCommitmentEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbolToSend())
                .firm(firm)
                .price(instrument.limit(side))
                .qty(dice.percent(15) ? 0 : instrument.qty())
                .side(side)
                .locate(cast.locate(side));
        return draft.fromTrader(firm, encoder.encodedLength());
    }
}
