package dev.tontine.engine.command;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.Actor;
import dev.tontine.engine.CommandFilter;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.day.TradingDay;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.engine.event.Rejection;
import java.nio.ByteOrder;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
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
    private final byte[] plainCopy = new byte[Frames.NEW_ORDER_LENGTH];
    private final UnsafeBuffer batchBuffer = new UnsafeBuffer();
    private final LookAhead lookAhead;
    private final PlainCommands plain;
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
        lookAhead = new LookAhead(command, venue.plainOrders);
        plain = new PlainCommands(command, rules);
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
        command.sentBy(actor);
        tradingDay.advanceTo(timeNs);
        if (length > Frames.NEW_ORDER_LENGTH || length < 0 || !applyPlain(buffer, offset, length)) {
            applyInFull(timeNs, buffer, offset, length);
        }
        stream.flush();
    }

    /** The same for each command of a batch that the filter, if any, admits. */
    public void applyAll(Actor actor, long timeNs, byte[] batch, int from, int to, @Nullable CommandFilter filter) {
        command.sentBy(actor);
        batchBuffer.wrap(batch);
        // Once is enough, since a schedule holds only times that are later than its command's.
        tradingDay.advanceTo(timeNs);
        for (int at = from; at < to; ) {
            int fetchedTo = lookAhead.fetch(batch, at, to);
            at = plain.applyRunOutOfLine(batch, at, fetchedTo, filter);
            while (at < fetchedTo) {
                int start = at + Frames.PREFIX_LENGTH;
                int length = Frames.lengthInBatch(batch, at, to);
                applyInFull(timeNs, batchBuffer, start, length);
                at = plain.applyRunOutOfLine(batch, start + length, fetchedTo, filter);
            }
        }
        stream.flush();
    }

    private boolean applyPlain(DirectBuffer buffer, int offset, int length) {
        byte[] array = buffer.byteArray();
        if (array == null) {
            buffer.getBytes(offset, plainCopy, 0, length);
            return plain.applyOne(plainCopy, 0, length);
        }
        return plain.applyOne(
                array, Objects.checkFromIndexSize(buffer.wrapAdjustment() + offset, length, array.length), length);
    }

    private void applyInFull(long timeNs, DirectBuffer buffer, int offset, int length) {
        long header = length < HEADER_LENGTH ? 0 : buffer.getLong(offset, ByteOrder.LITTLE_ENDIAN);
        Rejection rejection = Frames.check(header, buffer, offset, length);
        if (rejection != null) {
            refusals.unreadable(Frames.templateIdOf(header), rejection);
            return;
        }
        CommandType type = requireNonNull(CommandType.of(Frames.templateIdOf(header)));
        command.copyFrom(buffer, offset + HEADER_LENGTH, length - HEADER_LENGTH);
        command.timeNs = timeNs;
        venue.beginCommand();
        // Rights come before any look-up, so that a refusal tells a trader nothing of another firm's orders.
        boolean ownFirm = command.open(type.opening);
        if (!type.isOpenTo(command.actor().role())) {
            rejection = Refusals.ROLE;
        } else {
            rejection = ownFirm ? dispatch(type) : Refusals.OTHER_FIRM;
        }
        if (rejection != null) {
            refusals.refuse(type, rejection, type.opening.symbolAt);
        }
    }

    private @Nullable Rejection dispatch(CommandType type) {
        return switch (type) {
            case NEW_ORDER -> orders.enter();
            case CANCEL -> changes.cancel();
            case REPLACE -> changes.replace();
            case BLOCK -> blocks.enter();
            case COMMITMENT -> blocks.commit();
            case CROSS -> crosses.cross();
            case BASKET -> crosses.basket();
            case COMPLEX -> options.complex();
            case QUOTE -> options.quote();
            case QUERY_BOOK -> queries.book();
            case QUERY_ORDERS -> queries.orders();
            case AWAY_QUOTE -> market.awayQuote();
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
        };
    }
}
