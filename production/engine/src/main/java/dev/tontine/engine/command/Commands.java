package dev.tontine.engine.command;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.Actor;
import dev.tontine.engine.CommandFilter;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Bytes;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.time.Clock;
import dev.tontine.engine.time.CommandEnd;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The entry point for commands: checks the framing and the sender's rights, dispatches, and reports any rejection. */
public final class Commands {
    /** The longest command, with its header. */
    public static final int MAX_LENGTH = 32_768;

    private static final int HEADER_LENGTH = Frames.HEADER_LENGTH;
    private static final Layout NEW_ORDER = CommandType.NEW_ORDER.layout;
    private static final Layout CANCEL = CommandType.CANCEL.layout;
    private static final Layout REPLACE = CommandType.REPLACE.layout;
    private static final Layout AWAY_QUOTE = CommandType.AWAY_QUOTE.layout;

    private static final Handler TOO_NEW = Handler.of(() -> Rejects.RULES_VERSION);

    private final Venue venue;
    private final Command command;
    private final Rejects rejects;
    private final Clock clock;
    private final CommandEnd commandEnd;
    private final MessageStream stream;
    private final byte[] onHeap = new byte[MAX_LENGTH];
    private final LookAhead lookAhead;
    private final Handler[] handlers;
    private final Handler newOrder;
    private final Handler cancel;
    private final Handler replace;
    private final Handler awayQuote;

    public Commands(Rules rules) {
        venue = rules.venue;
        command = new Command(venue);
        rejects = new Rejects(rules.venue, command, rules.events);
        clock = rules.clock;
        commandEnd = rules.commandEnd;
        stream = rules.events.stream;
        lookAhead = new LookAhead(command, venue);
        handlers = Arrays.stream(CommandType.values())
                .map(new Handlers(command, rules, rejects)::of)
                .toArray(Handler[]::new);
        newOrder = handlers[CommandType.NEW_ORDER.ordinal()];
        cancel = handlers[CommandType.CANCEL.ordinal()];
        replace = handlers[CommandType.REPLACE.ordinal()];
        awayQuote = handlers[CommandType.AWAY_QUOTE.ordinal()];
    }

    /** Applies one command, after whatever is due, and hands over its events. */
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
        clock.advanceTo(timeNs);
        finish(bytes, start, apply(bytes, start, length));
        stream.flush();
    }

    /** Applies each command of a batch that the filter, if any, admits. */
    public void applyAll(Actor actor, long timeNs, byte[] batch, int from, int to, @Nullable CommandFilter filter) {
        command.beginBatch(actor, timeNs, batch);
        // Once for the batch is enough, since any timer that a command sets falls due later.
        clock.advanceTo(timeNs);
        for (int at = from; at < to; ) {
            for (int fetchedTo = lookAhead.fetch(batch, at, to); at < fetchedTo; ) {
                int start = at + Frames.PREFIX_LENGTH;
                int length = Frames.lengthInBatch(batch, at, to);
                at = start + length;
                if (filter == null || admits(filter, start, length)) {
                    finish(batch, start, apply(batch, start, length));
                }
            }
        }
        stream.flush();
    }

    private boolean admits(CommandFilter filter, int start, int length) {
        stream.flush();
        return filter.admits(start, length);
    }

    /** Applies a message that is known to lie within the array. The busiest commands are known by their header alone. */
    private @Nullable Rejection apply(byte[] bytes, int start, int length) {
        long header = length < HEADER_LENGTH ? 0 : Bytes.getLong(bytes, start);
        venue.beginCommand();
        if (NEW_ORDER.describes(header, length)) {
            return run(NEW_ORDER, start, newOrder);
        } else if (CANCEL.describes(header, length)) {
            return run(CANCEL, start, cancel);
        } else if (REPLACE.describes(header, length)) {
            return run(REPLACE, start, replace);
        } else if (AWAY_QUOTE.describes(header, length)) {
            return run(AWAY_QUOTE, start, awayQuote);
        }
        return checkAndRun(header, bytes, start, length);
    }

    private void finish(byte[] bytes, int start, @Nullable Rejection rejection) {
        if (rejection != null) {
            rejects.reject(typeOf(Bytes.getLong(bytes, start)).layout, rejection);
        }
        commandEnd.run();
        stream.keepRoom();
    }

    private @Nullable Rejection checkAndRun(long header, byte[] bytes, int start, int length) {
        Rejection unreadable = Frames.check(header, bytes, start, length);
        if (unreadable != null) {
            rejects.unreadable(Frames.templateIdOf(header), unreadable);
            return null;
        }
        CommandType type = typeOf(header);
        command.wrap(start, length);
        // Each version of the protocol came with the next version of the rules.
        Rejection rejection =
                run(type.layout, start, venue.hasRules(command.version + 1) ? handlers[type.ordinal()] : TOO_NEW);
        command.version = 0;
        return rejection;
    }

    /** Rights come before any look-up, so that a refusal tells a trader nothing of another firm's orders. */
    private @Nullable Rejection run(Layout layout, int start, Handler handler) {
        boolean ownFirm = command.open(layout, start + HEADER_LENGTH);
        if (!command.isOpenToSender(layout)) {
            return Rejects.ROLE;
        }
        return ownFirm ? handler.handle() : Rejects.OTHER_FIRM;
    }

    private static CommandType typeOf(long header) {
        return requireNonNull(CommandType.of(Frames.templateIdOf(header)));
    }
}
