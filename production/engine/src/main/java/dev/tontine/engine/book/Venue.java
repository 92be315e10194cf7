package dev.tontine.engine.book;

import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Name;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The root of the state: everything that a snapshot holds but the event hash. */
public final class Venue {
    public static final int MAX_AWAY_VENUES = 64;

    /** The highest that the limit on instruments can be set. */
    public static final int MAX_INSTRUMENTS = 2_000_000;

    public static final int NEWEST_RULES_VERSION = 3;

    /** A time that never comes. */
    public static final long NEVER = Long.MAX_VALUE;

    private static final long NANOS_PER_SECOND = 1_000_000_000;

    public final Timers timers = new Timers();

    private final OrderPool pool = new OrderPool(timers);
    private final NameTable<OptionChain> chains = new NameTable<>();
    private final BookPools pools = new BookPools();

    public final NameTable<Instrument> instruments = new NameTable<>();
    public final NameTable<Firm> firms = new NameTable<>();
    public final NameTable<AwayVenue> awayVenues = new NameTable<>();
    public final Makers makers = new Makers(pool, pools);
    public final Orders orders = new Orders(pool, makers);
    public final Routes.Pool routes = new Routes.Pool(pool);
    public final PublicView publicView = new PublicView(instruments);
    public final Book book = new Book(pool, publicView);
    public final TradeLog trades = new TradeLog(instruments);
    public final RepricedOrders repriced = new RepricedOrders();
    public final DeferredWork deferred = new DeferredWork();
    public final Breaker breaker = new Breaker();

    /** The phase changes to come, soonest first. */
    public final ArrayDeque<ScheduledPhase> schedule = new ArrayDeque<>();

    /** The time of the current or last command. From rules 2 it never goes back (DAY-7). */
    public long nowNs;

    /** When the next closing freeze starts (DAY-9). */
    public long nextFreezeNs = NEVER;

    public int rulesVersion = NEWEST_RULES_VERSION;
    public Phase phase = Phase.CORE;
    public int day = 1;

    /** The last time given to an order (GEN-3). */
    public long lastSequence;

    public int maxOrders = 4_000_000;
    public int maxInstruments = 250_000;
    public int maxFirms = 10_000;

    public void beginCommand() {
        repriced.begin(lastSequence);
    }

    /**
     * Sets the rules version. Only a venue with nothing listed can lower it, which drops state that older rules lack.
     */
    public void setRules(int version) {
        assert version >= rulesVersion || instruments.size() == 0;
        if (version < rulesVersion) {
            breaker.reset(timers);
            timers.lastNumber = 0;
        }
        rulesVersion = version;
    }

    /** Whether the rules of a version are in force. */
    public boolean hasRules(int version) {
        return rulesVersion >= version;
    }

    /** The time this many seconds from now. */
    public long timeAfter(int seconds) {
        return Math.min(nowNs, NEVER - seconds * NANOS_PER_SECOND) + seconds * NANOS_PER_SECOND;
    }

    /** DAY-7: the time this many seconds before the scheduled end of {@code core}, or {@link #NEVER}. */
    public long timeBeforeClose(int seconds) {
        if (phase == Phase.CORE) {
            for (ScheduledPhase change : schedule) {
                if (change.phase == Phase.LATE || change.phase == Phase.CLOSED) {
                    return change.timeNs - seconds * NANOS_PER_SECOND;
                }
            }
        }
        return NEVER;
    }

    public long nextSequence() {
        return ++lastSequence;
    }

    /** Whether this many more orders fit. An open route takes an order's room. */
    public boolean hasRoomFor(int orderCount) {
        return orderCount <= maxOrders - orders.live() - routes.openCount();
    }

    public Instrument list(Name symbol, boolean option) {
        Instrument instrument = new Instrument(symbol, instruments.size(), option, pools);
        instrument.setTrading(instrument.tradesIn(phase));
        instruments.add(instrument);

        return instrument;
    }

    /** Adds a series to its underlying's option chain, if its settings name an underlying. */
    public void addToChain(Instrument series) {
        Name underlying = series.settings.underlying;
        if (!underlying.isEmpty()) {
            OptionChain chain = chains.find(underlying);
            if (chain == null) {
                chain = new OptionChain(underlying);
                chains.add(chain);
            }
            chain.series.add(series);
            chain.byTerms.putIfAbsent(series.settings, series);
        }
    }

    /** The series that has the underlying, strike, expiry and right of some settings. */
    public @Nullable Instrument findSeries(Settings terms) {
        return findSeries(terms.underlying.word0(), terms.underlying.word1(), terms.underlying.word2(), terms);
    }

    /** Finds a series, given its underlying's name as words so that the caller need not allocate. */
    public @Nullable Instrument findSeries(long word0, long word1, long word2, Settings terms) {
        OptionChain chain = chains.find(word0, word1, word2);
        return chain == null ? null : chain.byTerms.get(terms);
    }

    /** An equity's series, in the order listed. The caller must not change the list. */
    public List<Instrument> seriesOf(Instrument equity) {
        OptionChain chain = equity.option ? null : chains.find(equity.name);
        return chain == null ? List.of() : chain.series;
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
