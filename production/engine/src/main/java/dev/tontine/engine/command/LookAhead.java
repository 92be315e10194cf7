package dev.tontine.engine.command;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.book.Orders;
import dev.tontine.engine.book.Prefetcher;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Bytes;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;

/**
 * Gives the {@link Prefetcher} the next commands of a batch. On a large book each read waits for main memory, and
 * prefetching makes those waits overlap. It changes no result.
 */
final class LookAhead {
    private static final int MIN_ORDERS_TO_PREFETCH = 16_000; // Fewer orders stay in the cache by themselves.
    private static final Layout NEW_ORDER = CommandType.NEW_ORDER.layout;
    private static final Layout CANCEL = CommandType.CANCEL.layout;
    private static final Layout REPLACE = CommandType.REPLACE.layout;

    private final Command command;
    private final Orders orders;
    private final Prefetcher prefetcher;

    LookAhead(Command command, Venue venue) {
        this.command = command;
        orders = venue.orders;
        prefetcher = new Prefetcher(venue);
    }

    /** Prefetches for some commands from an offset on, and returns the offset at which it stopped. */
    int fetch(byte[] batch, int from, int to) {
        if (orders.active() < MIN_ORDERS_TO_PREFETCH) {
            return to;
        }
        int at = from;
        while (at < to && !prefetcher.isFull()) {
            int length = Frames.lengthInBatch(batch, at, to);
            int start = at + Frames.PREFIX_LENGTH;
            if (length >= Frames.HEADER_LENGTH) {
                add(requireNonNull(batch), Bytes.getLong(batch, start), (long) start + Frames.HEADER_LENGTH, length);
            }
            at = start + length;
        }
        prefetcher.fetch();
        return at;
    }

    private void add(byte[] batch, long header, long body, int length) {
        if (NEW_ORDER.describes(header, length)) {
            prefetcher.addOrder(
                    command.orderHashAt(body + NEW_ORDER.firmAt()),
                    Bytes.getLong(batch, body),
                    Bytes.getLong(batch, body + 8),
                    Bytes.getLong(batch, body + 16),
                    Terms.isBuy(Bytes.getLong(batch, body + NewOrderDecoder.sideEncodingOffset())),
                    Bytes.getLong(batch, body + NewOrderDecoder.priceEncodingOffset()));
        } else if (CANCEL.describes(header, length)) {
            prefetcher.addChange(command.orderHashAt(body + CANCEL.firmAt()), Price.NONE);
        } else if (REPLACE.describes(header, length)) {
            long price = Bytes.getLong(batch, body + ReplaceOrderDecoder.priceEncodingOffset());
            prefetcher.addChange(command.orderHashAt(body + REPLACE.firmAt()), Price.fromWire(price));
        }
    }
}
