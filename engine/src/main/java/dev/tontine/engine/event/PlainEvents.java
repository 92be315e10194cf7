package dev.tontine.engine.event;

import static dev.tontine.engine.event.Bytes.getInt;
import static dev.tontine.engine.event.Bytes.getLong;
import static dev.tontine.engine.event.Bytes.putByte;
import static dev.tontine.engine.event.Bytes.putFlag;
import static dev.tontine.engine.event.Bytes.putInt;
import static dev.tontine.engine.event.Bytes.putLong;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.PlainOrders;
import dev.tontine.engine.book.Terms;
import dev.tontine.schema.AcceptedEncoder;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledEncoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.RejectedEncoder;
import dev.tontine.schema.ReplacedEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.Taker;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.TradeEncoder;

/**
 * The same bytes as {@link OrderEvents} writes, for a folded order or straight from a {@code NewOrder}, which is given
 * as an array and the offset of its fields.
 */
public final class PlainEvents {
    /** The room that the stream must be known to have before a command's events, not counting its trades. */
    public static final int MOST_BYTES =
            2 * MessageStream.HEADER_LENGTH + AcceptedEncoder.BLOCK_LENGTH + CancelledEncoder.BLOCK_LENGTH;

    private static final int FIRM_AT = AcceptedEncoder.firmEncodingOffset();
    private static final int ID_AT = AcceptedEncoder.idEncodingOffset();

    private static final int ABSENT = AcceptedEncoder.mtvNullValue();
    private static final int LIMIT_RULE = Rule.ORD_1.value();
    private static final int CANCEL_RULE = Rule.GEN_6.value();
    private static final int REPLACE_RULE = Rule.GEN_7.value();
    private static final int BY_USER = CancelReason.USER.value();

    private final MessageStream stream;

    public PlainEvents(MessageStream stream) {
        this.stream = stream;
    }

    /** {@code Accepted} starts with all of {@code NewOrder}'s fields. */
    public void accepted(byte[] command, long from, Firm firm, boolean rested) {
        byte[] bytes = stream.bytes();
        long at = stream.claimInRoom(AcceptedEncoder.TEMPLATE_ID, AcceptedEncoder.BLOCK_LENGTH);
        Bytes.copy(command, from, bytes, at, FIRM_AT);
        putNewOrder(at + FIRM_AT, command, from, firm);
        long priceAt = NewOrderDecoder.priceEncodingOffset();
        Bytes.copy(command, from + priceAt, bytes, at + priceAt, NewOrderDecoder.BLOCK_LENGTH - (int) priceAt);
        putInt(bytes, at + AcceptedEncoder.mtvEncodingOffset(), ABSENT);
        putByte(bytes, at + AcceptedEncoder.ruleEncodingOffset(), LIMIT_RULE);
        putFlag(bytes, at + AcceptedEncoder.restedEncodingOffset(), rested);
    }

    /** The whole life of a new {@code ioc} or {@code fok} order that met nothing. */
    public void unfilled(byte[] command, long from, Firm firm) {
        accepted(command, from, firm, false);
        long at = stream.claimInRoom(CancelledEncoder.TEMPLATE_ID, CancelledEncoder.BLOCK_LENGTH);
        Bytes.copy(command, from, stream.bytes(), at, FIRM_AT);
        putNewOrder(at + FIRM_AT, command, from, firm);
        boolean ioc = Terms.tif(getLong(command, from + NewOrderDecoder.sideEncodingOffset())) == TimeInForce.IOC;
        int qty = getInt(command, from + NewOrderDecoder.qtyEncodingOffset());
        finishCancel(at, qty, (ioc ? CancelReason.IOC : CancelReason.FOK).value(), Rule.ORD_8.value());
    }

    /** A new order's trade with a folded one, which still has the shares. */
    public void trade(
            byte[] command, long from, Firm firm, int leaves, PlainOrders plain, int node, long number, int qty) {
        BookSide resting = plain.side(node);
        byte[] bytes = stream.bytes();
        long at = Fields.claim(stream, TradeEncoder.TEMPLATE_ID, TradeEncoder.BLOCK_LENGTH, resting.instrument);
        long buyerAt = at + TradeEncoder.buyFirmEncodingOffset();
        long sellerAt = at + TradeEncoder.sellFirmEncodingOffset();
        int restingLeaves = plain.qty(node) - qty;
        putFolded(resting.buy ? buyerAt : sellerAt, plain, node);
        putNewOrder(resting.buy ? sellerAt : buyerAt, command, from, firm);
        putLong(bytes, at + TradeEncoder.numberEncodingOffset(), number);
        putLong(bytes, at + TradeEncoder.priceEncodingOffset(), plain.price(node));
        putInt(bytes, at + TradeEncoder.qtyEncodingOffset(), qty);
        putInt(bytes, at + TradeEncoder.buyLeavesEncodingOffset(), resting.buy ? restingLeaves : leaves);
        putInt(bytes, at + TradeEncoder.sellLeavesEncodingOffset(), resting.buy ? leaves : restingLeaves);
        putByte(bytes, at + TradeEncoder.sellSideEncodingOffset(), Side.SELL.value());
        putByte(bytes, at + TradeEncoder.takerEncodingOffset(), (resting.buy ? Taker.SELL : Taker.BUY).value());
        putByte(bytes, at + TradeEncoder.bookEncodingOffset(), BookKind.LIT.value());
        putByte(bytes, at + TradeEncoder.ruleEncodingOffset(), Rule.GEN_4.value());
        putFlag(bytes, at + TradeEncoder.buyReserveEncodingOffset(), false);
        putFlag(bytes, at + TradeEncoder.sellReserveEncodingOffset(), false);
    }

    public void cancelled(Instrument stock, PlainOrders plain, int node) {
        long at = claim(CancelledEncoder.TEMPLATE_ID, CancelledEncoder.BLOCK_LENGTH, stock, plain, node);
        finishCancel(at, plain.qty(node), BY_USER, CANCEL_RULE);
    }

    public void replaced(BookSide side, PlainOrders plain, int node, long price, int leaves, boolean keptTime) {
        byte[] bytes = stream.bytes();
        long at = claim(ReplacedEncoder.TEMPLATE_ID, ReplacedEncoder.BLOCK_LENGTH, side.instrument, plain, node);
        putLong(bytes, at + ReplacedEncoder.priceEncodingOffset(), price);
        putInt(bytes, at + ReplacedEncoder.leavesEncodingOffset(), leaves);
        putByte(bytes, at + ReplacedEncoder.sideEncodingOffset(), side.plainSideValue());
        putFlag(bytes, at + ReplacedEncoder.keptTimeEncodingOffset(), keptTime);
        putByte(bytes, at + ReplacedEncoder.ruleEncodingOffset(), REPLACE_RULE);
        putFlag(bytes, at + ReplacedEncoder.restedEncodingOffset(), !keptTime);
    }

    /** The rejection of a command that names no symbol, and a firm and id that no live order has. */
    public void unknownOrder(int templateId, long firm0, long firm1, long id0, long id1, long id2) {
        byte[] bytes = stream.bytes();
        long at = Fields.claimRejected(stream, templateId, Rejection.UNKNOWN_ORDER);
        putWords(at + RejectedEncoder.symbolEncodingOffset(), 0, 0, 0);
        putLong(bytes, at + FIRM_AT, firm0);
        putLong(bytes, at + FIRM_AT + 8, firm1);
        putWords(at + ID_AT, id0, id1, id2);
    }

    private long claim(int templateId, int blockLength, Instrument stock, PlainOrders plain, int node) {
        long at = stream.claimInRoom(templateId, blockLength);
        putWords(at, stock.word0, stock.word1, stock.word2);
        putFolded(at + FIRM_AT, plain, node);
        return at;
    }

    /** Writes a firm and, straight after it, an id. */
    private void putFolded(long at, PlainOrders plain, int node) {
        putLong(stream.bytes(), at, plain.firmWord0(node));
        putLong(stream.bytes(), at + 8, plain.firmWord1(node));
        putWords(at + Fields.NAME_LENGTH, plain.idWord0(node), plain.idWord1(node), plain.idWord2(node));
    }

    /** The same for a new order, whose firm a trader may have left empty. */
    private void putNewOrder(long at, byte[] command, long from, Firm firm) {
        putLong(stream.bytes(), at, firm.word0);
        putLong(stream.bytes(), at + 8, firm.word1);
        long idFrom = from + ID_AT;
        putWords(
                at + Fields.NAME_LENGTH,
                getLong(command, idFrom),
                getLong(command, idFrom + 8),
                getLong(command, idFrom + 16));
    }

    private void putWords(long at, long word0, long word1, long word2) {
        byte[] bytes = stream.bytes();
        putLong(bytes, at, word0);
        putLong(bytes, at + 8, word1);
        putLong(bytes, at + 16, word2);
    }

    private void finishCancel(long at, int qty, int reason, int rule) {
        byte[] bytes = stream.bytes();
        putInt(bytes, at + CancelledEncoder.qtyEncodingOffset(), qty);
        putInt(bytes, at + CancelledEncoder.leavesEncodingOffset(), 0);
        putByte(bytes, at + CancelledEncoder.reasonEncodingOffset(), reason);
        putByte(bytes, at + CancelledEncoder.ruleEncodingOffset(), rule);
    }
}
