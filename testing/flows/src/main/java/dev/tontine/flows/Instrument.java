package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.Side;
import java.util.List;

/** A simulated instrument, whose fair price wanders a few ticks around an anchor so that orders keep meeting. */
final class Instrument {
    private static final int FURTHEST_DRIFT_TICKS = 5;

    final String symbol;
    final boolean option;
    final long anchor;
    boolean listedAway;
    boolean halted;
    boolean restricted;
    boolean halfPenny;
    /** Which of the market makers is the designated one. */
    int designatedIndex;

    private final SeededRandom dice;
    private final long tickBelow;
    private final long tickAbove;
    private int driftTicks;

    /** The ticks may differ on the two sides of the anchor, as they do at $1 for an equity and $3 for an option. */
    Instrument(SeededRandom dice, String symbol, boolean option, long anchor, long tickBelow, long tickAbove) {
        this.dice = dice;
        this.symbol = symbol;
        this.option = option;
        this.anchor = anchor;
        this.tickBelow = tickBelow;
        this.tickAbove = tickAbove;
    }

    void drift() {
        driftTicks = Math.max(-FURTHEST_DRIFT_TICKS, Math.min(FURTHEST_DRIFT_TICKS, driftTicks + dice.between(-2, 2)));
    }

    /** The price that many ticks above fair. */
    long price(int ticks) {
        int fromAnchor = driftTicks + ticks;
        long price = anchor + fromAnchor * (fromAnchor < 0 ? tickBelow : tickAbove);
        if (dice.slips()) {
            return dice.oneOf(List.of(price + 50, price + 50, 0L, -price, 1_000_000 * DOLLAR));
        }
        return halfPenny && price > DOLLAR && dice.percent(40) ? price + CENT / 2 : price;
    }

    /** A limit that more often rests than trades. */
    long limit(Side side) {
        int passiveTicks = dice.between(-3, 5);
        return price(side == Side.BUY ? -passiveTicks : passiveTicks);
    }

    int qty() {
        if (dice.slips()) {
            return dice.oneOf(List.of(0, -1, 5_000_001));
        }
        int lot = option ? 5 : 100;
        return dice.percent(25) ? dice.between(1, 3 * lot) : lot * dice.between(1, 6);
    }

    /** A close whose trigger price lies among the prices being traded. */
    long closeNearTrigger() {
        return Math.floorDiv(price(dice.between(-4, 0)) * 10 + 8, 9);
    }

    String symbolToSend() {
        return dice.slips() && dice.percent(30) ? symbol + "X" : symbol;
    }
}
