package dev.tontine.drills.away;

import dev.tontine.client.VenueCommands;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Makes up quotes and trades by a bounded random walk. The same seed and calls give the same commands. */
public final class SimulatedQuotes {
    private static final List<String> VENUES = List.of("SIMULATED-1", "SIMULATED-2");
    private static final int MAX_DRIFT_TICKS = 5;
    private static final int MAX_HALF_SPREAD_TICKS = 3;
    private static final int ROUND_LOT = 100;
    private static final int MAX_LOTS = 10;
    private static final int STEPS_PER_TRADE = 4;

    private static final int STEPS_PER_BANDS = 50;

    private final VenueCommands commands = new VenueCommands();
    private final List<Walk> walks = new ArrayList<>();
    private final Random random;
    private final Consumer<MessageEncoderFlyweight> out;
    private int turn;
    private boolean sendsBands;

    /** Gives each command to {@code out}, which must send or copy it before it returns. */
    public SimulatedQuotes(long seed, Consumer<MessageEncoderFlyweight> out) {
        this.random = new Random(seed);
        this.out = out;
    }

    /** Also sends price bands from now on: before each jump, and periodically, since a change of phase clears them. */
    public void sendBands() {
        sendsBands = true;
    }

    /** Starts to quote an instrument, or jumps to another price in it, and prints a trade there. */
    public void moveTo(SimulatedPrice price) {
        // Withdrawn first, so that one venue's new quote cannot cross the other's old one.
        if (walks.removeIf(walk -> walk.around.symbol().equals(price.symbol()))) {
            withdraw(price.symbol());
        }
        Walk walk = new Walk(price);
        walks.add(walk);
        setBands(walk);
        quote(walk);
        trade(walk);
    }

    /** Moves the next instrument by at most a tick. */
    public void step() {
        if (walks.isEmpty()) {
            return;
        }
        turn = (turn + 1) % walks.size();
        Walk walk = walks.get(turn);
        int drift = walk.driftTicks + random.nextInt(3) - 1;
        if (Math.abs(drift) <= MAX_DRIFT_TICKS) {
            walk.driftTicks = drift;
        }
        if (++walk.steps % STEPS_PER_BANDS == 0) {
            setBands(walk);
        }
        quote(walk);
        if (random.nextInt(STEPS_PER_TRADE) == 0) {
            trade(walk);
        }
    }

    /** Withdraws every quote, and makes no more. */
    public void withdrawAll() {
        walks.forEach(walk -> withdraw(walk.around.symbol()));
        walks.clear();
    }

    private void quote(Walk walk) {
        for (String venue : VENUES) {
            long bid = walk.priceAt(-1 - random.nextInt(MAX_HALF_SPREAD_TICKS));
            long ask = walk.priceAt(1 + random.nextInt(MAX_HALF_SPREAD_TICKS));
            out.accept(commands.awayQuote(walk.around.symbol(), venue, bid > 0 ? size() : 0, bid, size(), ask));
        }
    }

    private void setBands(Walk walk) {
        if (sendsBands) {
            out.accept(commands.bandsAround(walk.around.symbol(), walk.priceAt(0)));
        }
    }

    private void trade(Walk walk) {
        out.accept(commands.tape(walk.around.symbol(), size(), walk.priceAt(0)));
    }

    private void withdraw(String symbol) {
        VENUES.forEach(venue -> out.accept(commands.awayQuote(symbol, venue, 0, 0, 0, 0)));
    }

    private int size() {
        return ROUND_LOT * (1 + random.nextInt(MAX_LOTS));
    }

    private static final class Walk {
        final SimulatedPrice around;
        int driftTicks;
        int steps;

        Walk(SimulatedPrice around) {
            this.around = around;
        }

        long priceAt(int ticksFromMiddle) {
            long middleTicks = Math.max(1, around.priceMicros() / around.tickMicros() + driftTicks);
            return (middleTicks + ticksFromMiddle) * around.tickMicros();
        }
    }
}
