package dev.tontine.engine.book;

import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;
import java.util.ArrayDeque;

/** The root of the state: everything that a snapshot holds but the event hash. */
public final class Venue {
    public static final int MAX_AWAY_VENUES = 64;

    /** The highest that the limit on instruments can be set. */
    public static final int MOST_INSTRUMENTS = 2_000_000;

    public static final int NEWEST_RULES_VERSION = 1;

    private final OrderPool pool = new OrderPool();
    private final BookParts parts = new BookParts();

    public final NameTable<Instrument> instruments = new NameTable<>();
    public final NameTable<Firm> firms = new NameTable<>();
    public final NameTable<AwayVenue> awayVenues = new NameTable<>();
    public final Makers makers = new Makers(pool, parts);
    public final Orders orders = new Orders(pool, makers);
    public final Routes.Pool routes = new Routes.Pool(pool);
    public final PublicView publicView = new PublicView(instruments);
    public final Book book = new Book(pool, publicView);
    public final TradeLog trades = new TradeLog(instruments);
    public final Moves moves = new Moves();

    /** The phase changes to come, soonest first. */
    public final ArrayDeque<ScheduledPhase> schedule = new ArrayDeque<>();

    public int rulesVersion = 1;
    public Phase phase = Phase.CORE;
    public int day = 1;

    /** The last time given to an order (GEN-3). */
    public long lastSequence;

    public int maxOrders = 4_000_000;
    public int maxInstruments = 250_000;
    public int maxFirms = 10_000;

    public void beginCommand() {
        moves.begin(lastSequence);
    }

    public long nextSequence() {
        return ++lastSequence;
    }

    /** Whether this many more orders fit. An open route takes an order's room. */
    public boolean hasRoomFor(int orderCount) {
        return orderCount <= maxOrders - orders.live() - routes.openCount();
    }

    public Instrument list(Name symbol, boolean option) {
        Instrument instrument = new Instrument(symbol, instruments.size(), option, parts);
        instrument.setTrading(instrument.tradesIn(phase));
        instruments.add(instrument);

        return instrument;
    }

    /** The firm of this name, which is declared if it is new. */
    public Firm declare(Name name) {
        Firm firm = firms.find(name);
        if (firm == null) {
            firm = new Firm(name, firms.size());
            firms.add(firm);
        }
        return firm;
    }

    /** A phase change to come, at a time in nanoseconds since 1970. */
    public record ScheduledPhase(long timeNs, Phase phase) {}
}
