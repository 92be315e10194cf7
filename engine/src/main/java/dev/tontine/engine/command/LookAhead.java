package dev.tontine.engine.command;

import static dev.tontine.engine.event.Bytes.getLong;

import dev.tontine.engine.book.Orders;
import dev.tontine.engine.book.PlainOrders;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.text.Name;

/**
 * Fetches into the processor's cache the orders that the next commands of a batch name. On a large book each is a wait
 * for main memory, and many such waits overlap where one after another would not. It changes no result.
 */
final class LookAhead {
    private static final int COMMANDS = 32;
    private static final int SMALLEST_BOOK = 16_384; // Fewer folded orders stay in the cache by themselves.
    private static final int KEY_LENGTH = Command.NAME_LENGTH + Name.MAX_LENGTH;

    private final int[] hashes = new int[COMMANDS];
    private final Command command;
    private final PlainOrders orders;

    // Kept only so that the compiler cannot drop the reads.
    long fetched;

    LookAhead(Command command, PlainOrders orders) {
        this.command = command;
        this.orders = orders;
    }

    /** Looks at some commands from an offset on, and says where it stopped. */
    int fetch(byte[] batch, int from, int to) {
        if (orders.count() < SMALLEST_BOOK) {
            return to;
        }
        int count = 0;
        int at = from;
        while (count < COMMANDS && at < to) {
            int length = Frames.lengthInBatch(batch, at, to);
            int start = at + Frames.PREFIX_LENGTH;
            at = start + length;
            // Any other command is taken for a cancel, which only fetches something in vain.
            int keyAt = Frames.HEADER_LENGTH
                    + (length == Frames.NEW_ORDER_LENGTH ? NewOrderDecoder.firmEncodingOffset() : 0);
            if (length >= keyAt + KEY_LENGTH) {
                hashes[count++] = hashAt(batch, (long) start + keyAt);
            }
        }
        fetched = orders.fetch(hashes, count);
        return at;
    }

    private int hashAt(byte[] batch, long firmAt) {
        long idAt = firmAt + Command.NAME_LENGTH;
        return Orders.hashOf(
                command.firmWord0(getLong(batch, firmAt)),
                command.firmWord1(getLong(batch, firmAt + 8)),
                getLong(batch, idAt),
                getLong(batch, idAt + 8),
                getLong(batch, idAt + 16));
    }
}
