package dev.tontine.engine;

import dev.tontine.engine.book.Footprint;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Ladder;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Settings;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.command.Commands;
import dev.tontine.engine.command.Rules;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.engine.snapshot.SnapshotWriter;
import dev.tontine.schema.Internal;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.JvmFlags;
import dev.tontine.schema.text.Name;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;

/**
 * The exchange as a deterministic state machine: SBE commands in, SBE events out. The same commands, senders and times
 * always give the same events and hashes. It reads no clock, starts no thread and does no I/O.
 *
 * <p>Call it from one thread at a time, and never from its own sink or listener. If either of those throws, the command
 * is left half applied and the engine must be discarded.
 */
public final class Engine {
    /** The longest command, with its header. */
    public static final int MAX_COMMAND_LENGTH = Commands.MAX_LENGTH;

    /** The newest version of the rules that this release knows. */
    public static final int RULES_VERSION = Venue.NEWEST_RULES_VERSION;

    private final Venue venue;
    private final MessageStream stream;
    private final Rules rules;
    private final Commands commands;

    /**
     * Creates a venue in the {@code core} phase and under the newest rules, with no instruments or firms.
     *
     * @param events takes each command's events, in one call or more, before the command returns
     */
    public Engine(MessageSink events) {
        this(newVenue(), new Events(events));
    }

    Engine(Venue venue, Events events) {
        this.venue = venue;
        stream = events.stream;
        rules = new Rules(venue, events);
        commands = new Commands(rules);
    }

    static Venue newVenue() {
        JvmFlags.check(IllegalStateException::new);
        return new Venue();
    }

    /**
     * Applies one command, after whatever is due. Any bytes are safe: what is not a valid
     * command gets a {@code Rejected} event and changes nothing.
     *
     * @param timeNs nanoseconds since 1970, for the schedule, timers, expiry and order rates
     * @param command holds the message, from its SBE header on
     */
    public void apply(Actor actor, long timeNs, DirectBuffer command, int offset, int length) {
        commands.apply(actor, timeNs, command, offset, length);
    }

    /**
     * Applies the command that an encoder holds, after whatever is due.
     *
     * @param command from the SDK's {@code Commands} or {@code VenueCommands}, or any encoder of the protocol that was
     *     wrapped with its header
     */
    public void apply(Actor actor, long timeNs, MessageEncoderFlyweight command) {
        int offset = command.offset() - Framing.HEADER_LENGTH;
        apply(actor, timeNs, command.buffer(), offset, Framing.HEADER_LENGTH + command.encodedLength());
    }

    /**
     * Applies a batch of one sender's commands, as {@link #apply} would in turn but faster. The sink may be given the
     * events of many commands at once.
     *
     * @param batch holds the commands end to end, each after its length as a little-endian int32
     * @throws IllegalArgumentException if the batch ends within a command. Some before that may have been applied
     */
    public void applyAll(Actor actor, long timeNs, byte[] batch, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, batch.length);
        commands.applyAll(actor, timeNs, batch, offset, offset + length, null);
    }

    /** Applies the commands of a batch that a filter admits. Each command's events reach the sink before the next. */
    public void applyAll(Actor actor, long timeNs, byte[] batch, int offset, int length, CommandFilter filter) {
        Objects.checkFromIndexSize(offset, length, batch.length);
        commands.applyAll(actor, timeNs, batch, offset, offset + length, filter);
    }

    /** Runs what is due by a time: scheduled phase changes, freezes, expiries, pauses and reopenings. */
    public void advanceTo(long timeNs) {
        rules.clock.advanceTo(timeNs);
        stream.flush();
    }

    /** When something next falls due, or {@link Long#MAX_VALUE} if nothing will. */
    public long nextScheduledTimeNs() {
        return rules.clock.nextDueNs();
    }

    /** The version of the rules that is in force. */
    public int rulesVersion() {
        return venue.rulesVersion;
    }

    /**
     * Starts a new venue under older rules, as an earlier release would have. It emits no event.
     *
     * @throws IllegalArgumentException if this release does not know that version
     * @throws IllegalStateException if there has been an event
     */
    public void startUnder(int rulesVersion) {
        if (rulesVersion < 1 || rulesVersion > RULES_VERSION) {
            throw new IllegalArgumentException(
                    "this release knows rules versions 1 to " + RULES_VERSION + ", not " + rulesVersion);
        } else if (eventCount() > 0) {
            throw new IllegalStateException("the venue has started already");
        }
        venue.setRules(rulesVersion);
    }

    /** The running hash of every event since the venue was new. */
    public long eventHash() {
        return stream.hash();
    }

    /** How many events there have been since the venue was new. */
    public long eventCount() {
        return stream.count();
    }

    /** How many orders, quote sides and commitments are live. */
    public int liveOrders() {
        return venue.orders.live();
    }

    /** The most heap that the engine can come to hold under the venue's current limits, whatever the commands. */
    public long mostHeapBytes() {
        return Footprint.maxBytes(venue);
    }

    /** The hash of the whole state. It takes as long as a snapshot. */
    public long stateHash() {
        return snapshot((buffer, offset, length) -> {});
    }

    /**
     * Writes the whole state, for an {@link EngineRestorer} to read.
     *
     * @param records takes the records, at most 8 KiB in a call, with an end marker last
     * @return the hash of the state
     */
    public long snapshot(MessageSink records) {
        return new SnapshotWriter(venue, records).write(stream);
    }

    /** An instrument's phase, halt, NBBO and short-sale state, if it is listed. */
    public Optional<MarketState> marketState(Name symbol) {
        return Optional.ofNullable(venue.instruments.find(symbol))
                .map(instrument -> new MarketState(
                        venue.phase,
                        instrument.halted,
                        Price.toWire(instrument.national(instrument.bids)),
                        Price.toWire(instrument.national(instrument.asks)),
                        instrument.isShortSaleRestricted(),
                        Price.toWire(ShortSalePriceRule.permittedPrice(instrument)),
                        Price.toWire(instrument.sales.last),
                        Price.toWire(instrument.priorClose)));
    }

    /**
     * Copies the best displayed levels on each side of an instrument, if it is listed. It emits no event, changes no
     * hash, and takes time in proportion to the levels returned.
     *
     * @throws IllegalArgumentException if {@code maxLevels} is negative
     */
    public Optional<MarketDepth> depth(Name symbol, int maxLevels) {
        if (maxLevels < 0) {
            throw new IllegalArgumentException("maxLevels cannot be negative: " + maxLevels);
        }
        return Optional.ofNullable(venue.instruments.find(symbol))
                .map(instrument -> new MarketDepth(
                        levelsOf(instrument.bids.displayed, maxLevels),
                        levelsOf(instrument.asks.displayed, maxLevels)));
    }

    /**
     * For Tontine's own node to read between commands, and never to change.
     *
     * @hidden
     */
    @Internal
    @SuppressWarnings("InvalidBlockTag") // Javadoc allows it on a method.
    public Venue venue() {
        return venue;
    }

    /** The trading day, from 1 on a new venue. */
    public int tradingDay() {
        return venue.day;
    }

    /** Whether a symbol is that of an option series. */
    public boolean isOption(Name symbol) {
        Instrument instrument = venue.instruments.find(symbol);
        return instrument != null && instrument.option;
    }

    /**
     * The symbol of the first series listed with these terms.
     *
     * @param expiry the date as the number YYYYMMDD
     */
    public Optional<Name> findSeries(Name underlying, int expiry, PutOrCall right, long strikeMicros) {
        Settings terms = new Settings();
        terms.underlying = underlying;
        terms.expiry = expiry;
        terms.putOrCall = right;
        terms.strike = strikeMicros;
        return Optional.ofNullable(venue.findSeries(terms)).map(series -> series.name);
    }

    /**
     * Sets the market listener, or clears it if given null. A new listener first gets every status and displayed order.
     */
    public void publishTo(@Nullable MarketListener listener) {
        venue.publicView.publishTo(listener);
        describeMore(Integer.MAX_VALUE);
    }

    /**
     * Sets the market listener without pausing to describe the market. Call {@link #describeMore} to send it the
     * current state. Until that is done, it receives changes only to the instruments and orders already sent.
     */
    public void publishInSteps(MarketListener listener) {
        venue.publicView.publishTo(listener);
    }

    /** Sends the listener up to this many more statuses and displayed orders, and returns whether it has them all. */
    public boolean describeMore(int maxItems) {
        return venue.publicView.describe(maxItems, venue.phase);
    }

    /** Sends the listener an instrument's auction indication. It reads the levels that cross, and allocates. */
    public void indicate(Name symbol) {
        Instrument instrument = venue.instruments.find(symbol);
        if (instrument != null) {
            rules.auctions.indicate(instrument);
        }
    }

    private static List<MarketDepth.Level> levelsOf(Ladder ladder, int maxLevels) {
        return Stream.iterate(ladder.firstLevel(), Objects::nonNull, ladder::after)
                .limit(maxLevels)
                .map(level -> new MarketDepth.Level(level.price(), level.qty()))
                .toList();
    }
}
