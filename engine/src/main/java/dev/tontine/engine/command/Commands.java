package dev.tontine.engine.command;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.Actor;
import dev.tontine.engine.CommandFilter;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.day.TradingDay;
import dev.tontine.engine.event.Bytes;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.engine.event.Rejection;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The door of the engine: checks a command's frame and its sender's rights, dispatches it, and reports a refusal. */
public final class Commands {
    /** The longest command, with its header. */
    public static final int MAX_LENGTH = 32_768;

    private static final int HEADER_LENGTH = Frames.HEADER_LENGTH;

    private final Venue venue;
    private final Command command;
    private final Refusals refusals;
    private final TradingDay tradingDay;
    private final MessageStream stream;
    private final byte[] onHeap = new byte[MAX_LENGTH];
    private final LookAhead lookAhead;
    private final OrderCommands orders;
    private final ChangeCommands changes;
    private final BlockCommands blocks;
    private final CrossCommands crosses;
    private final OptionCommands options;
    private final MarketCommands market;
    private final DayCommands day;
    private final ListingCommands listings;
    private final FirmCommands firms;
    private final VenueCommands settings;
    private final Queries queries;

    public Commands(Rules rules) {
        venue = rules.venue;
        command = new Command(venue);
        refusals = new Refusals(command, rules.events);
        tradingDay = rules.day;
        stream = rules.events.stream;
        lookAhead = new LookAhead(command, venue.orders);
        orders = new OrderCommands(command, rules);
        changes = new ChangeCommands(command, rules);
        blocks = new BlockCommands(command, rules);
        crosses = new CrossCommands(command, rules);
        options = new OptionCommands(command, rules, refusals);
        market = new MarketCommands(command, rules);
        day = new DayCommands(command, rules);
        listings = new ListingCommands(command, rules);
        firms = new FirmCommands(command, rules);
        settings = new VenueCommands(command, rules);
        queries = new Queries(command, rules);
    }

    /** Applies one command, after any phase change that is due, and hands over its events. */
    public void apply(Actor actor, long timeNs, DirectBuffer buffer, int offset, int length) {
        // No more than this is read of a message whose length is impossible.
        int readable = Math.max(0, Math.min(length, MAX_LENGTH));
        byte[] bytes = buffer.byteArray();
        int start = 0;
        if (bytes == null) {
            bytes = onHeap;
            buffer.getBytes(offset, bytes, 0, readable);
        } else {
            start = Objects.checkFromIndexSize(buffer.wrapAdjustment() + offset, readable, bytes.length);
        }
        command.beginBatch(actor, timeNs, bytes);
        tradingDay.advanceTo(timeNs);
        apply(bytes, start, length);
        stream.flush();
    }

    /** The same for each command of a batch that the filter, if any, admits. */
    public void applyAll(Actor actor, long timeNs, byte[] batch, int from, int to, @Nullable CommandFilter filter) {
        command.beginBatch(actor, timeNs, batch);
        // Once is enough, since a schedule holds only times that are later than its command's.
        tradingDay.advanceTo(timeNs);
        int fetchedTo = from;
        for (int at = from; at < to; ) {
            if (at == fetchedTo) {
                fetchedTo = lookAhead.fetch(batch, at, to);
            }
            int start = at + Frames.PREFIX_LENGTH;
            int length = Frames.lengthInBatch(batch, at, to);
            if (filter == null || admits(filter, start, length)) {
                apply(batch, start, length);
            }
            at = start + length;
        }
        stream.flush();
    }

    private boolean admits(CommandFilter filter, int start, int length) {
        stream.flush();
        return filter.admits(start, length);
    }

    /** Applies a message that is known to lie within the array. It is read where it lies. */
    private void apply(byte[] bytes, int start, int length) {
        long header = length < HEADER_LENGTH ? 0 : Bytes.getLong(bytes, start);
        CommandType type = CommandType.of(Frames.templateIdOf(header));
        Rejection rejection = Frames.check(type, header, bytes, start, length);
        if (type == null || rejection != null) {
            refusals.unreadable(Frames.templateIdOf(header), requireNonNull(rejection));
            return;
        }
        venue.beginCommand();
        // Rights come before any look-up, so that a refusal tells a trader nothing of another firm's orders.
        boolean ownFirm = command.open(type, start + HEADER_LENGTH);
        if (!command.isOpenToSender(type)) {
            rejection = Refusals.ROLE;
        } else {
            rejection = ownFirm ? dispatch(type, length - HEADER_LENGTH) : Refusals.OTHER_FIRM;
        }
        if (rejection != null) {
            refusals.refuse(type, rejection, type.opening.symbolAt);
        }
    }

    /** The busiest commands read their fields by offset. */
    private @Nullable Rejection dispatch(CommandType type, int bodyLength) {
        if (type == CommandType.NEW_ORDER) {
            return orders.enter();
        } else if (type == CommandType.CANCEL) {
            return changes.cancel();
        } else if (type == CommandType.REPLACE) {
            return changes.replace();
        } else if (type == CommandType.AWAY_QUOTE) {
            return market.awayQuote();
        }
        command.wrapBody(bodyLength);
        return dispatchToDecoders(type);
    }

    private @Nullable Rejection dispatchToDecoders(CommandType type) {
        return switch (type) {
            case BLOCK -> blocks.enter();
            case COMMITMENT -> blocks.commit();
            case CROSS -> crosses.cross();
            case BASKET -> crosses.basket();
            case COMPLEX -> options.complex();
            case QUOTE -> options.quote();
            case QUERY_BOOK -> queries.book();
            case QUERY_ORDERS -> queries.orders();
            case TAPE -> market.tape();
            case NOTICE -> market.notice();
            case ROUTE_REPORT -> market.routeReport();
            case PHASE -> day.phase();
            case SCHEDULE -> day.schedule();
            case HALT -> day.setHalted(true);
            case RESUME -> day.setHalted(false);
            case LIFT -> day.lift();
            case CORRECT_CLOSE -> day.correctClose();
            case BUST -> day.bust();
            case LIST -> listings.list();
            case AMEND -> listings.amend();
            case FIRM -> firms.declare();
            case RISK_LIMITS -> firms.setRiskLimits();
            case RESTRICT_SYMBOL -> firms.restrictSymbol();
            case KILL_SWITCH -> firms.killSwitch();
            case MASS_CANCEL -> firms.massCancel();
            case LIMITS -> settings.setLimits();
            case ACTIVATE_RULES -> settings.activateRules();
            case NEW_ORDER, CANCEL, REPLACE, AWAY_QUOTE -> throw new IllegalStateException(type + " has no decoder");
        };
    }
}
