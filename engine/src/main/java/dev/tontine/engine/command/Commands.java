package dev.tontine.engine.command;

import dev.tontine.engine.Actor;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Rejection;
import dev.tontine.schema.GroupSizeEncodingDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.RejectDetail;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The door of the engine: checks a command's frame and its sender's rights, dispatches it, and reports a refusal. */
public final class Commands {
    /** The longest command, with its header. */
    public static final int MAX_LENGTH = 32_768;

    private static final int HEADER_LENGTH = MessageHeaderDecoder.ENCODED_LENGTH;
    private static final Rejection TRUNCATED = Rejection.invalid(RejectDetail.TRUNCATED);
    private static final Rejection OVERSIZED = Rejection.invalid(RejectDetail.OVERSIZED);
    private static final Rejection UNKNOWN = Rejection.invalid(RejectDetail.UNKNOWN_MESSAGE);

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
        refusals = new Refusals(command, rules.events.orders);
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
        command.actor = actor;
        command.timeNs = timeNs;
        long header = length < HEADER_LENGTH ? 0 : buffer.getLong(offset, ByteOrder.LITTLE_ENDIAN);
        Rejection rejection = read(header, buffer, offset, length);
        if (rejection != null) {
            refusals.unreadable(field(header, MessageHeaderDecoder.templateIdEncodingOffset()), rejection);
            return;
        }
        boolean ownFirm = command.bindFirm();
        if (!command.type.isOpenTo(actor.role())) {
            rejection = Refusals.ROLE;
        } else if (!ownFirm) {
            rejection = Refusals.OTHER_FIRM;
        } else {
            venue.beginCommand();
            rejection = dispatch();
        }
        if (rejection != null) {
            refusals.refuse(rejection, command.type.opening.symbolAt);
        }
    }

    private @Nullable Rejection read(long header, DirectBuffer buffer, int offset, int length) {
        if (length < HEADER_LENGTH || length > MAX_LENGTH) {
            return length < HEADER_LENGTH ? TRUNCATED : OVERSIZED;
        }
        CommandType type = CommandType.of(field(header, MessageHeaderDecoder.templateIdEncodingOffset()));
        // A newer version may carry a term that this release would silently ignore.
        if (type == null
                || field(header, MessageHeaderDecoder.schemaIdEncodingOffset()) != MessageHeaderDecoder.SCHEMA_ID
                || field(header, MessageHeaderDecoder.versionEncodingOffset()) > MessageHeaderDecoder.SCHEMA_VERSION) {
            return UNKNOWN;
        }
        command.type = type;
        int bodyLength = length - HEADER_LENGTH;
        buffer.getBytes(offset + HEADER_LENGTH, command.body.byteArray(), 0, bodyLength);
        int blockLength = field(header, MessageHeaderDecoder.blockLengthEncodingOffset());
        if (blockLength != type.blockLength) {
            return checkLength(blockLength, type.blockLength);
        }
        return type.entryLength() == 0 ? checkLength(bodyLength, blockLength) : checkGroup(type, bodyLength);
    }

    private @Nullable Rejection checkGroup(CommandType type, int bodyLength) {
        if (bodyLength < command.entryAt(0)) {
            return TRUNCATED;
        }
        long groupHeader = command.word(type.blockLength);
        int entryLength = field(groupHeader, GroupSizeEncodingDecoder.blockLengthEncodingOffset());
        int count = field(groupHeader, GroupSizeEncodingDecoder.numInGroupEncodingOffset());
        return entryLength != type.entryLength()
                ? checkLength(entryLength, type.entryLength())
                : checkLength(bodyLength, command.entryAt(count));
    }

    private static @Nullable Rejection checkLength(int length, int expected) {
        return length == expected ? null : length < expected ? TRUNCATED : OVERSIZED;
    }

    private static int field(long header, int offset) {
        return (int) (header >>> (offset * Byte.SIZE)) & 0xFFFF;
    }

    private @Nullable Rejection dispatch() {
        return switch (command.type) {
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
