package dev.tontine.engine.command;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.Actor;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Rejection;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The door of the engine: checks a command's frame and its sender's rights, dispatches it, and reports a refusal. */
public final class Commands {
    /** The longest command, with its header. */
    public static final int MAX_LENGTH = 32_768;

    private static final int HEADER_LENGTH = Frames.HEADER_LENGTH;
    private static final long NEW_ORDER = Frames.headerOf(NewOrderDecoder.TEMPLATE_ID, NewOrderDecoder.BLOCK_LENGTH);
    private static final long CANCEL = Frames.headerOf(CancelOrderDecoder.TEMPLATE_ID, CancelOrderDecoder.BLOCK_LENGTH);
    private static final long REPLACE =
            Frames.headerOf(ReplaceOrderDecoder.TEMPLATE_ID, ReplaceOrderDecoder.BLOCK_LENGTH);

    private final Venue venue;
    private final Command command;
    private final Refusals refusals;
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

    public void apply(Actor actor, long timeNs, DirectBuffer buffer, int offset, int length) {
        command.sentBy(actor);
        command.timeNs = timeNs;
        venue.beginCommand();
        long header = length < HEADER_LENGTH ? 0 : buffer.getLong(offset, ByteOrder.LITTLE_ENDIAN);
        int body = offset + HEADER_LENGTH;
        int bodyLength = length - HEADER_LENGTH;
        // The three busiest commands are known by their whole header, and read in place.
        if (header == NEW_ORDER && bodyLength == NewOrderDecoder.BLOCK_LENGTH) {
            command.readFrom(buffer, body, bodyLength);
            if (mayBeSent(CommandType.NEW_ORDER)) {
                answer(CommandType.NEW_ORDER, orders.enter());
            }
        } else if (header == CANCEL && bodyLength == CancelOrderDecoder.BLOCK_LENGTH) {
            command.readFrom(buffer, body, bodyLength);
            if (mayBeSent(CommandType.CANCEL)) {
                answer(CommandType.CANCEL, changes.cancel());
            }
        } else if (header == REPLACE && bodyLength == ReplaceOrderDecoder.BLOCK_LENGTH) {
            command.readFrom(buffer, body, bodyLength);
            if (mayBeSent(CommandType.REPLACE)) {
                answer(CommandType.REPLACE, changes.replace());
            }
        } else {
            applyAny(header, buffer, offset, length);
        }
    }

    private void applyAny(long header, DirectBuffer buffer, int offset, int length) {
        Rejection rejection = Frames.check(header, buffer, offset, length);
        if (rejection != null) {
            refusals.unreadable(Frames.templateIdOf(header), rejection);
            return;
        }
        CommandType type = requireNonNull(CommandType.of(Frames.templateIdOf(header)));
        command.copyFrom(buffer, offset + HEADER_LENGTH, length - HEADER_LENGTH);
        if (mayBeSent(type)) {
            answer(type, dispatch(type));
        }
    }

    /** Rights come before any look-up, so that a refusal tells a trader nothing of another firm's orders. */
    private boolean mayBeSent(CommandType type) {
        boolean ownFirm = command.open(type.opening);
        boolean ownRole = type.isOpenTo(command.actor().role());
        if (ownRole && ownFirm) {
            return true;
        }
        answer(type, ownRole ? Refusals.OTHER_FIRM : Refusals.ROLE);
        return false;
    }

    private void answer(CommandType type, @Nullable Rejection rejection) {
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
