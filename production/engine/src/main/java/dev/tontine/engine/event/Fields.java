package dev.tontine.engine.event;

import dev.tontine.engine.book.Extras;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.schema.AcceptedEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.RejectedEncoder;
import dev.tontine.schema.text.Prices;

/** Writes the text and flag fields that the generated encoders could only take as strings or enums. */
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

    /** The same, for writing through {@link Bytes}. */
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

    /** The same, for writing through {@link Bytes}. */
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

    /** The same for an event about an order. */
    static int claimNewest(MessageStream stream, int templateId, int blockLength, Order order) {
        int at = claimNewest(stream, templateId, blockLength, order.instrument);
        putFirmAndId(stream.bytes(), (long) at + SYMBOL_LENGTH, order);
        return at;
    }

    /** Writes the terms of ORD-12 to ORD-17, which every message that has them lays out alike. */
    static void putAddedTerms(byte[] bytes, long firstFieldAt, Extras extras) {
        long at = firstFieldAt - AcceptedEncoder.discretionEncodingOffset();
        long untilNs = extras.expiry == null ? AcceptedEncoder.untilNsNullValue() : extras.expiry.dueNs;
        Bytes.putLong(bytes, at + AcceptedEncoder.discretionEncodingOffset(), Price.toWire(extras.discretion));
        Bytes.putLong(bytes, at + AcceptedEncoder.stopEncodingOffset(), Price.toWire(extras.stop));
        Bytes.putLong(bytes, at + AcceptedEncoder.pegOffsetEncodingOffset(), Price.toWire(extras.pegOffset));
        Bytes.putLong(bytes, at + AcceptedEncoder.untilNsEncodingOffset(), untilNs);
        Bytes.putInt(bytes, at + AcceptedEncoder.minQtyEncodingOffset(), optional(extras.minQty));
        Bytes.putFlag(bytes, at + AcceptedEncoder.postOnlyEncodingOffset(), extras.postOnly);
    }

    /** Writes all of a rejection but its symbol, firm and id. */
    static int claimRejected(MessageStream stream, int templateId, Rejection rejection) {
        int at = stream.claim(RejectedEncoder.TEMPLATE_ID, RejectedEncoder.BLOCK_LENGTH);
        byte[] bytes = stream.bytes();
        int reason = rejection.reason().value();
        int detail = rejection.detail().value();
        int rule = rejection.rule().value();
        Bytes.putInt(bytes, at + RejectedEncoder.commandEncodingOffset(), templateId);
        Bytes.putByte(bytes, at + RejectedEncoder.reasonEncodingOffset(), reason);
        Bytes.putByte(bytes, at + RejectedEncoder.detailEncodingOffset(), detail);
        Bytes.putByte(bytes, at + RejectedEncoder.ruleEncodingOffset(), rule);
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
