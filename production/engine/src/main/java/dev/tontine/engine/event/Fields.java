package dev.tontine.engine.event;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.schema.AcceptedEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.text.Prices;

/** Writes the symbol, firm and id that start most events, which the generated encoders could take only as strings. */
final class Fields {
    static final int SYMBOL_LENGTH = AcceptedEncoder.symbolEncodingLength();
    static final int NAME_LENGTH = AcceptedEncoder.firmEncodingLength();

    private Fields() {}

    static Flag flag(boolean value) {
        return value ? Flag.YES : Flag.NO;
    }

    /** Writes a firm's name and, straight after it, the order's id. */
    static void putFirmAndId(byte[] bytes, long offset, Order order) {
        Bytes.putLong(bytes, offset, order.firm.word0);
        Bytes.putLong(bytes, offset + 8, order.firm.word1);
        Bytes.putLong(bytes, offset + NAME_LENGTH, order.id0);
        Bytes.putLong(bytes, offset + NAME_LENGTH + 8, order.id1);
        Bytes.putLong(bytes, offset + NAME_LENGTH + 16, order.id2);
    }

    /** Starts an event whose first field is the instrument's symbol. */
    static int claim(MessageStream stream, int templateId, int blockLength, Instrument instrument) {
        return (int) claimBytes(stream, templateId, blockLength, instrument);
    }

    /** Starts an event about an instrument, and returns a {@code long} offset for writing through {@link Bytes}. */
    static long claimBytes(MessageStream stream, int templateId, int blockLength, Instrument instrument) {
        long at = stream.claimBytes(templateId, blockLength);
        byte[] bytes = stream.bytes();
        Bytes.putLong(bytes, at, instrument.word0);
        Bytes.putLong(bytes, at + 8, instrument.word1);
        Bytes.putLong(bytes, at + 16, instrument.word2);
        return at;
    }

    /** Starts an event whose first fields are an order's symbol, firm and id. */
    static int claim(MessageStream stream, int templateId, int blockLength, Order order) {
        return (int) claimBytes(stream, templateId, blockLength, order);
    }

    /** Starts an event about an order, and returns a {@code long} offset for writing through {@link Bytes}. */
    static long claimBytes(MessageStream stream, int templateId, int blockLength, Order order) {
        long at = claimBytes(stream, templateId, blockLength, order.instrument);
        putFirmAndId(stream.bytes(), at + SYMBOL_LENGTH, order);
        return at;
    }

    /** Starts an event about an instrument in the newest version. It must then be narrowed. */
    static int claimNewest(MessageStream stream, int templateId, int blockLength, Instrument instrument) {
        int at = stream.claimNewest(templateId, blockLength);
        instrument.name.write(stream.buffer(), at, SYMBOL_LENGTH);
        return at;
    }

    /** Starts an event about an order in the newest version. It must then be narrowed. */
    static int claimNewest(MessageStream stream, int templateId, int blockLength, Order order) {
        int at = claimNewest(stream, templateId, blockLength, order.instrument);
        putFirmAndId(stream.bytes(), (long) at + SYMBOL_LENGTH, order);
        return at;
    }

    static long limitOf(Order order) {
        return order.isMarket() ? Prices.ABSENT : order.limit;
    }

    static long workingPriceOf(Order order) {
        return Price.toWire(order.workingPrice());
    }

    static int optional(int qty) {
        return qty == 0 ? AcceptedEncoder.showNullValue() : qty;
    }
}
