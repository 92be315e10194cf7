package dev.tontine.flows;

import dev.tontine.schema.MtvScope;
import dev.tontine.schema.NewBasketEncoder;
import dev.tontine.schema.NewBlockOrderEncoder;
import dev.tontine.schema.NewCrossEncoder;
import dev.tontine.schema.SetCommitmentEncoder;
import dev.tontine.schema.Side;
import java.util.List;

/** Crosses, baskets, block orders and commitments. */
record EquityCommands(SeededRandom random, Universe universe, LiveOrders orders) {
    FlowCommand cross() {
        Instrument instrument = universe.equity();
        String firm = universe.firm();
        Side side = random.makesMistake() ? Side.BUY : universe.sellMarking();
        NewCrossEncoder encoder = Encoders.start(new NewCrossEncoder())
                .symbol(instrument.symbolToSend())
                .firm(firm)
                .id(universe.nextId())
                .price(instrument.price(random.between(-2, 2)))
                .qty(instrument.qty())
                .side(side)
                .locate(universe.locate(side));
        return Encoders.fromTrader(firm, encoder);
    }

    FlowCommand basket() {
        String firm = universe.firm();
        NewBasketEncoder encoder = Encoders.start(new NewBasketEncoder())
                .firm(firm)
                .id(universe.nextId())
                .locate(universe.locate(Side.SHORT));
        List<Instrument> instruments = universe.equities.subList(0, random.between(1, universe.equities.size()));
        NewBasketEncoder.LegsEncoder legs = encoder.legsCount(instruments.size());
        for (Instrument instrument : instruments) {
            legs.next()
                    .symbol(instrument.symbolToSend())
                    .price(instrument.price(random.between(-9, 9)))
                    .qty(instrument.qty())
                    .side(universe.sellMarking());
        }
        return Encoders.fromTrader(firm, encoder);
    }

    FlowCommand block() {
        Instrument instrument = universe.equity();
        LiveOrders.LiveOrder order =
                new LiveOrders.LiveOrder(instrument, universe.firm(), universe.nextId(), universe.side(true), true);
        orders.add(order);
        int qty = random.makesMistake() ? 99 : 50 * random.between(2, 30);
        NewBlockOrderEncoder encoder = Encoders.start(new NewBlockOrderEncoder())
                .symbol(instrument.symbolToSend())
                .firm(order.firm())
                .id(order.id())
                .price(instrument.limit(order.side()))
                .qty(qty)
                .mtv(random.percent(65) ? 100 * random.between(1, 12) : NewBlockOrderEncoder.mtvNullValue())
                .side(order.side())
                .mtvScope(random.percent(30) ? MtvScope.LOCAL : MtvScope.ALL)
                .locate(universe.locate(order.side()));
        return Encoders.fromTrader(order.firm(), encoder);
    }

    FlowCommand commitment() {
        Instrument instrument = universe.equity();
        String firm = random.makesMistake() ? universe.firm() : universe.marketMakers.get(instrument.designatedIndex);
        Side side = universe.side(true);
        SetCommitmentEncoder encoder = Encoders.start(new SetCommitmentEncoder())
                .symbol(instrument.symbolToSend())
                .firm(firm)
                .price(instrument.limit(side))
                .qty(random.percent(15) ? 0 : instrument.qty())
                .side(side)
                .locate(universe.locate(side));
        return Encoders.fromTrader(firm, encoder);
    }
}
