package dev.tontine.engine.event;

import static dev.tontine.engine.event.Bytes.getLong;
import static dev.tontine.engine.event.Bytes.putByte;
import static dev.tontine.engine.event.Bytes.putFlag;
import static dev.tontine.engine.event.Bytes.putInt;
import static dev.tontine.engine.event.Bytes.putLong;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Terms;
import dev.tontine.schema.AcceptedEncoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledEncoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.ReplacedEncoder;
import dev.tontine.schema.Rule;

/** The same bytes as {@link OrderEvents} writes for a plain order, with less work. */
public final class PlainEvents {
    private static final int FIRM_AT = AcceptedEncoder.firmEncodingOffset();
    private static final int ABSENT = AcceptedEncoder.mtvNullValue();
    private static final int LIMIT_RULE = Rule.ORD_1.value();
    private static final int CANCEL_RULE = Rule.GEN_6.value();
    private static final int REPLACE_RULE = Rule.GEN_7.value();
    private static final int BY_USER = CancelReason.USER.value();

    private final MessageStream stream;
    private final byte[] bytes;

    PlainEvents(MessageStream stream) {
        this.stream = stream;
        bytes = stream.bytes();
    }

    /** {@code Accepted} starts with all of {@code NewOrder}'s fields, which are copied from where they lie. */
    public void accepted(byte[] command, long from, Firm firm, boolean rested) {
        long at = stream.claim(AcceptedEncoder.TEMPLATE_ID, AcceptedEncoder.BLOCK_LENGTH);
        copy(command, from, at, NewOrderDecoder.BLOCK_LENGTH, firm);
        putInt(bytes, at + AcceptedEncoder.mtvEncodingOffset(), ABSENT);
        putByte(bytes, at + AcceptedEncoder.ruleEncodingOffset(), LIMIT_RULE);
        putFlag(bytes, at + AcceptedEncoder.restedEncodingOffset(), rested);
    }

    /** The end of a new {@code ioc} or {@code fok} order that met nothing. */
    public void unfilled(byte[] command, long from, Firm firm, int qty, CancelReason reason) {
        long at = stream.claim(CancelledEncoder.TEMPLATE_ID, CancelledEncoder.BLOCK_LENGTH);
        copy(command, from, at, CancelledEncoder.qtyEncodingOffset(), firm);
        finishCancel(at, qty, reason.value(), Rule.ORD_8.value());
    }

    public void cancelled(Order order) {
        long at = Fields.claim(stream, CancelledEncoder.TEMPLATE_ID, CancelledEncoder.BLOCK_LENGTH, order);
        finishCancel(at, order.qty, BY_USER, CANCEL_RULE);
    }

    public void replaced(Order order, boolean keptTime) {
        long at = Fields.claim(stream, ReplacedEncoder.TEMPLATE_ID, ReplacedEncoder.BLOCK_LENGTH, order);
        putLong(bytes, at + ReplacedEncoder.priceEncodingOffset(), order.limit);
        putInt(bytes, at + ReplacedEncoder.leavesEncodingOffset(), order.qty);
        putByte(bytes, at + ReplacedEncoder.sideEncodingOffset(), Terms.sideValue(order.terms));
        putFlag(bytes, at + ReplacedEncoder.keptTimeEncodingOffset(), keptTime);
        putByte(bytes, at + ReplacedEncoder.ruleEncodingOffset(), REPLACE_RULE);
        putFlag(bytes, at + ReplacedEncoder.restedEncodingOffset(), !keptTime);
    }

    private void finishCancel(long at, int qty, int reason, int rule) {
        putInt(bytes, at + CancelledEncoder.qtyEncodingOffset(), qty);
        putInt(bytes, at + CancelledEncoder.leavesEncodingOffset(), 0);
        putByte(bytes, at + CancelledEncoder.reasonEncodingOffset(), reason);
        putByte(bytes, at + CancelledEncoder.ruleEncodingOffset(), rule);
    }

    /** Copies the start of a {@code NewOrder}, whose firm a trader may have left empty. */
    private void copy(byte[] command, long from, long at, int length, Firm firm) {
        byte[] to = bytes;
        for (int i = 0; i < length / Long.BYTES; i++) {
            putLong(to, at + (long) i * Long.BYTES, getLong(command, from + (long) i * Long.BYTES));
        }
        putLong(to, at + FIRM_AT, firm.word0);
        putLong(to, at + FIRM_AT + 8, firm.word1);
    }
}
