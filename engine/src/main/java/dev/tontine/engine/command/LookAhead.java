package dev.tontine.engine.command;

import dev.tontine.engine.book.Orders;
import dev.tontine.engine.book.Prefetcher;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.text.Name;

/**
 * Fetches into the processor's cache the orders that the next commands of a batch name. On a large book each is a wait
 * for main memory, and many such waits overlap where one after another would not. It changes no result.
 */
final class LookAhead {
    private static final int SMALLEST_BOOK = 50_000; // Fewer orders stay in the cache by themselves.
    private static final int KEY_LENGTH = Command.NAME_LENGTH + Name.MAX_LENGTH;

    private final int[] hashes = new int[Prefetcher.MOST];
    private final Command command;
    private final Orders orders;
    private final Prefetcher prefetcher;

    LookAhead(Command command, Orders orders) {
        this.command = command;
        this.orders = orders;
        prefetcher = new Prefetcher(orders);
    }

    /** Looks at some commands from an offset on, and says where it stopped. */
    int fetch(byte[] batch, int from, int to) {
        if (orders.live() < SMALLEST_BOOK) {
            return to;
        }
        int count = 0;
        int at = from;
        while (count < hashes.length && at < to) {
            int length = Frames.lengthInBatch(batch, at, to);
            int start = at + Frames.PREFIX_LENGTH;
            at = start + length;
            // Any other command is taken for a cancel, which only fetches something in vain.
            int keyAt = Frames.HEADER_LENGTH
                    + (length == Frames.NEW_ORDER_LENGTH ? NewOrderDecoder.firmEncodingOffset() : 0);
            if (length >= keyAt + KEY_LENGTH) {
                hashes[count++] = command.orderHashAt((long) start + keyAt);
            }
        }
        prefetcher.fetch(hashes, count);
        return at;
    }
}
