package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.Flag;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.List;

/** Gives new orders the terms of ORD-12 to ORD-17. */
final class OrderInstructions {
    private static final long SECOND_NS = 1_000_000_000;

    private enum Kind {
        NONE,
        DISCRETION,
        POST_ONLY,
        PEG,
        MINIMUM,
        STOP
    }

    private final SeededRandom dice;
    private final Universe cast;
    private final WeightedChoice<Kind> kinds;

    OrderInstructions(SeededRandom dice, Universe cast) {
        this.dice = dice;
        this.cast = cast;
        kinds = new WeightedChoice<Kind>(dice)
                .add(9, Kind.NONE)
                .add(2, Kind.DISCRETION)
                .add(1, Kind.POST_ONLY)
                .add(2, Kind.PEG)
                .add(1, Kind.MINIMUM)
                .add(2, Kind.STOP);
    }

    /** Changes what does not go with the term that it adds, unless it slips. */
    void addTo(NewOrderEncoder order, Instrument instrument) {
        NewOrderDecoder sent = new NewOrderDecoder()
                .wrap(order.buffer(), order.offset(), NewOrderDecoder.BLOCK_LENGTH, NewOrderDecoder.SCHEMA_VERSION);
        do {
            Kind kind = instrument.option && !dice.slips() ? Kind.NONE : kinds.pick();
            if (kind != Kind.NONE && !dice.slips()) {
                makeRoom(order, sent, kind, instrument);
            }
            add(order, sent, kind, instrument);
        } while (dice.slips());
        if ((sent.tif() == TimeInForce.GTC && dice.percent(50)) || (dice.slips() && dice.percent(30))) {
            int seconds = dice.slips() ? 0 : dice.oneOf(List.of(1, 2, 15, 60, 900, 100_000));
            order.tif(dice.slips() ? sent.tif() : TimeInForce.GTT)
                    .untilNs(cast.nowNs / SECOND_NS * SECOND_NS + seconds * SECOND_NS);
        }
    }

    private void makeRoom(NewOrderEncoder order, NewOrderDecoder sent, Kind kind, Instrument instrument) {
        OrderType type = switch (kind) {
            case DISCRETION -> dice.percent(50) ? OrderType.LIMIT : OrderType.PNP;
            case POST_ONLY -> OrderType.PNP;
            case PEG -> dice.percent(50) ? OrderType.PEG_PRIMARY : OrderType.PEG_MARKET;
            case STOP -> dice.percent(60) ? OrderType.LIMIT : OrderType.MARKET;
            default -> sent.orderType() == OrderType.PL ? OrderType.LIMIT : sent.orderType();
        };
        TimeInForce lasting = type != OrderType.MARKET && dice.percent(30) ? TimeInForce.GTC : TimeInForce.DAY;
        order.orderType(type)
                .price(type == OrderType.MARKET ? ABSENT : instrument.limit(sent.side()))
                .tif(kind == Kind.MINIMUM ? TimeInForce.IOC : lasting)
                .show(NewOrderEncoder.showNullValue())
                .iso(Flag.NO);
    }

    private void add(NewOrderEncoder order, NewOrderDecoder sent, Kind kind, Instrument instrument) {
        int towards = sent.side() == Side.BUY ? 1 : -1;
        switch (kind) {
            case DISCRETION -> order.discretion(instrument.price(towards * dice.between(0, 5)));
            case POST_ONLY -> order.postOnly(Flag.YES);
            case PEG ->
                order.pegOffset(
                        dice.slips()
                                ? -1
                                : dice.oneOf(List.of(ABSENT, ABSENT, 0L, 100L, 333L, CENT, 25_001L, 20 * DOLLAR)));
            case MINIMUM -> order.minQty(dice.between(1, 4) * (sent.qty() / 4) + (dice.slips() ? 4 : 0));
            case STOP -> order.stop(instrument.price(towards * dice.between(-1, 4)));
            case NONE -> {}
        }
    }
}
