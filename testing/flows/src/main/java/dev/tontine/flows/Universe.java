package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.Flag;
import dev.tontine.schema.Side;
import java.util.ArrayList;
import java.util.List;

/** The firms, instruments and away venues of a flow. */
final class Universe {
    static final List<String> VENUES = List.of("SIM1", "SIM2", "SIM3");

    final List<String> firms;
    final List<String> marketMakers;
    final List<Instrument> equities = new ArrayList<>();
    final List<Instrument> options = new ArrayList<>();
    final List<Instrument> all = new ArrayList<>();

    final boolean hasRules2;

    /** The venue's time, as last given to {@link Flow#next(long)}. */
    long nowNs;

    private final SeededRandom random;
    private final String prefix;
    private final WeightedChoice<Instrument> anyInstrument;
    private long idCount;

    Universe(SeededRandom random, FlowSettings settings) {
        this.random = random;
        prefix = settings.prefix();
        hasRules2 = settings.profile() == Profile.RULES_2;
        marketMakers = List.of(prefix + "MM1", prefix + "MM2");
        firms = List.of(prefix + "A", prefix + "B", marketMakers.get(0), marketMakers.get(1));
        if (settings.profile() != Profile.OPTIONS) {
            equities.add(new Instrument(random, prefix + "TEN", false, 10 * DOLLAR, CENT, CENT));
            equities.add(new Instrument(random, prefix + "ONE", false, DOLLAR, CENT / 100, CENT));
            equities.add(new Instrument(random, prefix + "FAR", false, 50 * DOLLAR, CENT, CENT));
            equities.get(2).listedAway = true;
        }
        if (settings.profile().hasOptions()) {
            options.add(new Instrument(random, prefix + "TEN-C7", true, 3 * DOLLAR, CENT, 5 * CENT));
            options.add(new Instrument(random, prefix + "TEN-P13", true, 3 * DOLLAR, 5 * CENT, 10 * CENT));
            options.add(new Instrument(random, prefix + "TEN-C9", true, 120 * CENT, CENT, CENT));
        }
        all.addAll(equities);
        all.addAll(options);
        anyInstrument = new WeightedChoice<>(random);
        all.forEach(instrument -> anyInstrument.add(1, instrument));
    }

    String nextId() {
        return prefix + "o" + ++idCount;
    }

    String firm() {
        return random.oneOf(firms);
    }

    /** The lead and designated market maker at the start. */
    String leadMarketMaker() {
        return marketMakers.get(0);
    }

    Instrument instrument() {
        return anyInstrument.pick();
    }

    Instrument equity() {
        return ofKind(equities);
    }

    Instrument option() {
        return ofKind(options);
    }

    private Instrument ofKind(List<Instrument> kind) {
        Instrument picked = instrument();
        return kind.contains(picked) || random.makesMistake() ? picked : random.oneOf(kind);
    }

    Side sellMarking() {
        return random.oneOf(List.of(Side.SELL, Side.SELL, Side.SHORT, Side.SHORT, Side.SHORT, Side.SHORT_EXEMPT));
    }

    Side side(boolean marked) {
        if (random.percent(50)) {
            return Side.BUY;
        }
        return marked ? sellMarking() : Side.SELL;
    }

    Flag locate(Side side) {
        return Encoders.flag((side == Side.SHORT || side == Side.SHORT_EXEMPT) && !random.makesMistake());
    }
}
