package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tontine.schema.Flag;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.List;

/** Adds discretion, post-only, a peg, a minimum quantity, a stop or an expiry time to new orders (ORD-12 to ORD-17). */
final class OrderInstructions {

    private enum Kind {
        NONE,
        DISCRETION,
        POST_ONLY,
        PEG,
        MINIMUM,
        STOP
    }

    private final SeededRandom random;
    private final Universe universe;
    private final WeightedChoice<Kind> kinds;

    OrderInstructions(SeededRandom random, Universe universe) {
        this.random = random;
        this.universe = universe;
        kinds = new WeightedChoice<Kind>(random)
                .add(9, Kind.NONE)
                .add(2, Kind.DISCRETION)
                .add(1, Kind.POST_ONLY)
                .add(2, Kind.PEG)
                .add(1, Kind.MINIMUM)
                .add(2, Kind.STOP);
    }

    /** Adds a random instruction and clears the terms that conflict with it, unless the command is wrong on purpose. */
    void addTo(NewOrderEncoder order, Instrument instrument) {
        NewOrderDecoder sent = new NewOrderDecoder()
                .wrap(order.buffer(), order.offset(), NewOrderDecoder.BLOCK_LENGTH, NewOrderDecoder.SCHEMA_VERSION);
        do {
            Kind kind = instrument.option && !random.makesMistake() ? Kind.NONE : kinds.pick();
            if (kind != Kind.NONE && !random.makesMistake()) {
                clearConflicts(order, sent, kind, instrument);
            }
            add(order, sent, kind, instrument);
        } while (random.makesMistake());
        if ((sent.tif() == TimeInForce.GTC && random.percent(50)) || (random.makesMistake() && random.percent(30))) {
            int seconds = random.makesMistake() ? 0 : random.oneOf(List.of(1, 2, 15, 60, 900, 100_000));
            order.tif(random.makesMistake() ? sent.tif() : TimeInForce.GTT)
                    .untilNs(SECONDS.toNanos(NANOSECONDS.toSeconds(universe.nowNs) + seconds));
        }
    }

    private void clearConflicts(NewOrderEncoder order, NewOrderDecoder sent, Kind kind, Instrument instrument) {
        OrderType type = switch (kind) {
            case DISCRETION -> random.percent(50) ? OrderType.LIMIT : OrderType.PNP;
            case POST_ONLY -> OrderType.PNP;
            case PEG -> random.percent(50) ? OrderType.PEG_PRIMARY : OrderType.PEG_MARKET;
            case STOP -> random.percent(60) ? OrderType.LIMIT : OrderType.MARKET;
            default -> sent.orderType() == OrderType.PL ? OrderType.LIMIT : sent.orderType();
        };
        TimeInForce restingTif = type != OrderType.MARKET && random.percent(30) ? TimeInForce.GTC : TimeInForce.DAY;
        order.orderType(type)
                .price(type == OrderType.MARKET ? ABSENT : instrument.limit(sent.side()))
                .tif(kind == Kind.MINIMUM ? TimeInForce.IOC : restingTif)
                .show(NewOrderEncoder.showNullValue())
                .iso(Flag.NO);
    }

    private void add(NewOrderEncoder order, NewOrderDecoder sent, Kind kind, Instrument instrument) {
        int direction = sent.side() == Side.BUY ? 1 : -1;
        switch (kind) {
            case DISCRETION -> order.discretion(instrument.price(direction * random.between(0, 5)));
            case POST_ONLY -> order.postOnly(Flag.YES);
            case PEG ->
                order.pegOffset(
                        random.makesMistake()
                                ? -1
                                : random.oneOf(List.of(ABSENT, ABSENT, 0L, 100L, 333L, CENT, 25_001L, 20 * DOLLAR)));
            case MINIMUM -> order.minQty(random.between(1, 4) * (sent.qty() / 4) + (random.makesMistake() ? 4 : 0));
            case STOP -> order.stop(instrument.price(direction * random.between(-1, 4)));
            case NONE -> {}
        }
    }
}
