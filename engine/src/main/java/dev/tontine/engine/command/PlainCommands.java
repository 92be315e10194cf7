package dev.tontine.engine.command;

import static dev.tontine.engine.event.Bytes.getInt;
import static dev.tontine.engine.event.Bytes.getLong;

import dev.tontine.engine.book.Book;
import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Orders;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.PlainEvents;
import dev.tontine.engine.lifecycle.Replacement;
import dev.tontine.engine.shortsale.PriceTest;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.TimeInForce;
import org.jspecify.annotations.Nullable;

/**
 * A short cut for most of a day's commands: a valid limit order, cancel or replace that meets nothing, from a firm
 * with no special standing, in a stock where no order can move. It does exactly what the full rules come to for those.
 * For anything else it changes nothing and says no, and the command takes the full path.
 */
final class PlainCommands {
    private static final long NEW_ORDER = Frames.headerOf(NewOrderDecoder.TEMPLATE_ID, NewOrderDecoder.BLOCK_LENGTH);
    private static final long CANCEL = Frames.headerOf(CancelOrderDecoder.TEMPLATE_ID, CancelOrderDecoder.BLOCK_LENGTH);
    private static final long REPLACE =
            Frames.headerOf(ReplaceOrderDecoder.TEMPLATE_ID, ReplaceOrderDecoder.BLOCK_LENGTH);
    private static final int ABSENT = Command.ABSENT_QTY;
    private static final int UNCHANGED_SIDE_AND_LOCATE = 0xFFFF;

    private final Command command;
    private final Venue venue;
    private final Orders orders;
    private final Book book;
    private final PlainEvents events;

    PlainCommands(Command command, Rules rules) {
        this.command = command;
        venue = rules.venue;
        orders = venue.orders;
        book = venue.book;
        events = rules.events.plain;
    }

    /** Applies a whole message that is known to lie within the array, and says whether it could. */
    boolean apply(byte[] bytes, long start, int length) {
        long header = getLong(bytes, start);
        long at = start + Frames.HEADER_LENGTH;
        int bodyLength = length - Frames.HEADER_LENGTH;
        if (header == NEW_ORDER) {
            return bodyLength == NewOrderDecoder.BLOCK_LENGTH && enter(bytes, at);
        } else if (header == CANCEL) {
            return bodyLength == CancelOrderDecoder.BLOCK_LENGTH && cancel(bytes, at);
        }
        return header == REPLACE && bodyLength == ReplaceOrderDecoder.BLOCK_LENGTH && replace(bytes, at);
    }

    private boolean enter(byte[] bytes, long at) {
        long terms = getLong(bytes, at + NewOrderDecoder.sideEncodingOffset());
        long price = getLong(bytes, at + NewOrderDecoder.priceEncodingOffset());
        int qty = getInt(bytes, at + NewOrderDecoder.qtyEncodingOffset());
        long directedAt = at + NewOrderDecoder.directedEncodingOffset();
        if (!Terms.isOrdinaryOrImmediate(terms)
                || !Values.isQty(qty)
                || !Price.isWholeCentsFromADollar(price)
                || getInt(bytes, at + NewOrderDecoder.showEncodingOffset()) != ABSENT
                || (getLong(bytes, directedAt) | getLong(bytes, directedAt + 8)) != 0) {
            return false;
        }
        Instrument stock = venue.instruments.find(getLong(bytes, at), getLong(bytes, at + 8), getLong(bytes, at + 16));
        if (stock == null
                || !stock.isPlain()
                || meets(stock.side(!Terms.isBuy(terms)), price)
                || !venue.hasRoomFor(1)) {
            return false;
        }
        long firmAt = at + NewOrderDecoder.firmEncodingOffset();
        Firm firm = command.mayTradeFor(getLong(bytes, firmAt), getLong(bytes, firmAt + 8)) ? command.firm() : null;
        if (firm == null || firm.risk != null) {
            return false;
        }
        long idAt = at + NewOrderDecoder.idEncodingOffset();
        long id0 = getLong(bytes, idAt);
        long id1 = getLong(bytes, idAt + 8);
        long id2 = getLong(bytes, idAt + 16);
        int hash = Orders.hashOf(firm.word0, firm.word1, id0, id1, id2);
        if (!Command.isValidId(firm, id0, id1, id2)
                || (orders.mayHave(hash) && orders.find(firm.word0, firm.word1, id0, id1, id2) != null)) {
            return false;
        }
        long sequence = venue.nextSequence();
        if (Terms.isOrdinary(terms)) {
            events.accepted(bytes, at, firm, true);
            Order order = orders.take(stock, firm, terms, price, qty);
            order.id(id0, id1, id2);
            order.login = command.login();
            orders.openPlain(order, sequence, hash);
            book.display(order);
            PriceTest.rememberPlainNbb(stock);
        } else {
            events.accepted(bytes, at, firm, false);
            events.unfilled(
                    bytes, at, firm, qty, Terms.tif(terms) == TimeInForce.IOC ? CancelReason.IOC : CancelReason.FOK);
        }
        return true;
    }

    private boolean cancel(byte[] bytes, long at) {
        Order order = find(bytes, at);
        if (order == null || getInt(bytes, at + CancelOrderDecoder.qtyEncodingOffset()) != ABSENT) {
            return false;
        }
        events.cancelled(order);
        book.undisplay(order);
        orders.closePlain(order);
        PriceTest.rememberPlainNbb(order.instrument);
        return true;
    }

    private boolean replace(byte[] bytes, long at) {
        Order order = find(bytes, at);
        if (order == null) {
            return false;
        }
        long price = Values.orElse(getLong(bytes, at + ReplaceOrderDecoder.priceEncodingOffset()), order.limit);
        int total = getInt(bytes, at + ReplaceOrderDecoder.qtyEncodingOffset());
        int open = getInt(bytes, at + ReplaceOrderDecoder.leavesEncodingOffset());
        int leaves = total == ABSENT ? Values.orElse(open, order.qty) : total - order.filled;
        if ((char) getInt(bytes, at + ReplaceOrderDecoder.sideEncodingOffset()) != UNCHANGED_SIDE_AND_LOCATE
                || (total != ABSENT && (open != ABSENT || !Values.isQty(total)))
                || !Values.isQty(leaves)
                || order.filled > Order.MAX_QTY
                || !Price.isWholeCentsFromADollar(price)
                || meets(order.side.other, price)) {
            return false;
        }
        boolean keepsTime = Replacement.asksNoMore(order, price, leaves);
        if (keepsTime) {
            book.reduceFromBack(order, order.qty - leaves);
        } else {
            book.undisplay(order);
            order.qty = leaves;
            order.limit = price;
            order.retime(venue.nextSequence());
            book.display(order);
            PriceTest.rememberPlainNbb(order.instrument);
        }
        events.replaced(order, keepsTime);
        return true;
    }

    /** The order that a cancel or replace names, if it and its stock are plain and the sender may touch it. */
    private @Nullable Order find(byte[] bytes, long firmAt) {
        if (!command.mayTradeFor(getLong(bytes, firmAt), getLong(bytes, firmAt + 8))) {
            return null;
        }
        long idAt = firmAt + Command.NAME_LENGTH;
        Order order = orders.find(
                command.firm0,
                command.firm1,
                getLong(bytes, idAt),
                getLong(bytes, idAt + 8),
                getLong(bytes, idAt + 16));
        boolean plain = order != null
                && Terms.isOrdinary(order.terms)
                && order.routes == null
                && order.show == 0
                && order.instrument.isPlain()
                && order.firm.risk == null;
        return plain ? order : null;
    }

    private static boolean meets(BookSide other, long limit) {
        return other.isWithin(other.displayed.firstPrice(), limit)
                || other.isWithin(other.awayPrice, limit)
                || other.isWithin(other.bestBlockLimit(), limit);
    }
}
