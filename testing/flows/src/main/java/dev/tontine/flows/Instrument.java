package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.Side;
import java.util.List;

/** A simulated instrument. Its fair price wanders a few ticks around a base price, so that orders keep crossing. */
final class Instrument {
    private static final int MAX_DRIFT_TICKS = 5;

    final String symbol;
    final boolean option;
    final long basePrice;
    boolean listedAway;
    boolean halted;
    boolean restricted;
    boolean halfPenny;
    /** The index of the designated market maker (DMM) in {@link Universe#marketMakers}. */
    int designatedIndex;

    private final SeededRandom random;
    private final long tickBelow;
    private final long tickAbove;
    private int driftTicks;

    /** The tick may differ below and above the base price, as it does at $1 for an equity and $3 for an option. */
    Instrument(SeededRandom random, String symbol, boolean option, long basePrice, long tickBelow, long tickAbove) {
        this.random = random;
        this.symbol = symbol;
        this.option = option;
        this.basePrice = basePrice;
        this.tickBelow = tickBelow;
        this.tickAbove = tickAbove;
    }

    void drift() {
        driftTicks = Math.max(-MAX_DRIFT_TICKS, Math.min(MAX_DRIFT_TICKS, driftTicks + random.between(-2, 2)));
    }

    /** The fair price plus a number of ticks. */
    long price(int ticks) {
        int fromBase = driftTicks + ticks;
        long price = basePrice + fromBase * (fromBase < 0 ? tickBelow : tickAbove);
        if (random.makesMistake()) {
            return random.oneOf(List.of(price + 50, price + 50, 0L, -price, 1_000_000 * DOLLAR));
        }
        return halfPenny && price > DOLLAR && random.percent(40) ? price + CENT / 2 : price;
    }

    /** A limit price that more often rests than trades. */
    long limit(Side side) {
        int passiveTicks = random.between(-3, 5);
        return price(side == Side.BUY ? -passiveTicks : passiveTicks);
    }

    int qty() {
        if (random.makesMistake()) {
            return random.oneOf(List.of(0, -1, 5_000_001));
        }
        int lot = option ? 5 : 100;
        return random.percent(25) ? random.between(1, 3 * lot) : lot * random.between(1, 6);
    }

    /** A prior close whose short-sale trigger, 10% below it, lies among the prices being traded. */
    long closeNearTrigger() {
        return Math.floorDiv(price(random.between(-4, 0)) * 10 + 8, 9);
    }

    String symbolToSend() {
        return random.makesMistake() && random.percent(30) ? symbol + "X" : symbol;
    }
}
