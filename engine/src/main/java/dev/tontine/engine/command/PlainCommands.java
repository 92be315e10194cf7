package dev.tontine.engine.command;

import static dev.tontine.engine.event.Bytes.getLong;

import dev.tontine.engine.CommandFilter;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.engine.event.PlainEvents;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import org.jspecify.annotations.Nullable;

/**
 * A short cut for most of a day's commands: a valid limit order, cancel or replace, from a firm with no risk limits, in
 * a stock where no order can move. It does exactly what the full rules come to for those. For anything else it changes
 * nothing and says no, and the command takes the full path.
 *
 * <p>The launchers tell HotSpot not to inline a method whose name ends in {@code OutOfLine}. It would otherwise make one
 * method of all this and its rare branches, run out of registers, and stop inlining before it reached the small calls.
 */
final class PlainCommands {
    private static final long NEW_ORDER = Frames.headerOf(NewOrderDecoder.TEMPLATE_ID, NewOrderDecoder.BLOCK_LENGTH);
    private static final long CANCEL = Frames.headerOf(CancelOrderDecoder.TEMPLATE_ID, CancelOrderDecoder.BLOCK_LENGTH);
    private static final long REPLACE =
            Frames.headerOf(ReplaceOrderDecoder.TEMPLATE_ID, ReplaceOrderDecoder.BLOCK_LENGTH);

    private final MessageStream stream;
    private final PlainEntry entry;
    private final PlainChanges changes;

    PlainCommands(Command command, Rules rules) {
        stream = rules.events.stream;
        PlainEvents events = new PlainEvents(stream);
        entry = new PlainEntry(command, rules, events);
        changes = new PlainChanges(command, rules.venue, events);
    }

    /**
     * Applies those of a batch's commands that the filter, if any, admits.
     *
     * @return the offset of the first that is admitted but needs the full path, or else the end
     */
    int applyRunOutOfLine(byte[] batch, int from, int to, @Nullable CommandFilter filter) {
        entry.measureRoom();
        int at = from;
        while (at < to) {
            int start = at + Frames.PREFIX_LENGTH;
            int length = Frames.lengthInBatch(batch, at, to);
            if (admits(filter, start, length) && !apply(batch, start, length)) {
                break;
            }
            at = start + length;
        }
        return at;
    }

    /** Applies a whole message that is known to lie within the array, and says whether it could. */
    boolean applyOne(byte[] bytes, int start, int length) {
        entry.measureRoom();
        return apply(bytes, start, length);
    }

    private boolean admits(@Nullable CommandFilter filter, int start, int length) {
        if (filter == null) {
            return true;
        }
        stream.flush();
        return filter.admits(start, length);
    }

    private boolean apply(byte[] bytes, long start, int length) {
        stream.makeRoom(PlainEvents.MOST_BYTES);
        long at = start + Frames.HEADER_LENGTH;
        if (length == Frames.NEW_ORDER_LENGTH) {
            return getLong(bytes, start) == NEW_ORDER && entry.enterOutOfLine(bytes, at);
        } else if (length == Frames.HEADER_LENGTH + CancelOrderDecoder.BLOCK_LENGTH) {
            return getLong(bytes, start) == CANCEL && changes.cancelOutOfLine(bytes, at);
        }
        return length == Frames.HEADER_LENGTH + ReplaceOrderDecoder.BLOCK_LENGTH
                && getLong(bytes, start) == REPLACE
                && changes.replaceOutOfLine(bytes, at);
    }
}
