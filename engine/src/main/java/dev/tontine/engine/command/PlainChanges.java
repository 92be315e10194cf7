package dev.tontine.engine.command;

import static dev.tontine.engine.event.Bytes.getInt;
import static dev.tontine.engine.event.Bytes.getLong;

import dev.tontine.engine.book.Book;
import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Orders;
import dev.tontine.engine.book.PlainOrders;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.PlainEvents;
import dev.tontine.engine.shortsale.PriceTest;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;

/** The short cut for cancelling or replacing a folded order. Both commands open with its firm and id. */
final class PlainChanges {
    private static final int ID_AT = CancelOrderDecoder.idEncodingOffset();
    private static final int ABSENT = Command.ABSENT_QTY;
    private static final int UNCHANGED_SIDE_AND_LOCATE = 0xFFFF;

    private final Command command;
    private final Venue venue;
    private final PlainOrders plain;
    private final Book book;
    private final PlainEvents events;

    PlainChanges(Command command, Venue venue, PlainEvents events) {
        this.command = command;
        this.venue = venue;
        this.events = events;
        plain = venue.plainOrders;
        book = venue.book;
    }

    boolean cancelOutOfLine(byte[] bytes, long at) {
        if (!command.mayTradeFor(getLong(bytes, at), getLong(bytes, at + 8))
                || getInt(bytes, at + CancelOrderDecoder.qtyEncodingOffset()) != ABSENT) {
            return false;
        }
        int node = find(bytes, at);
        if (node == PlainOrders.ABSENT) {
            return refuseUnknownOutOfLine(CancelOrderDecoder.TEMPLATE_ID, bytes, at);
        }
        BookSide side = plain.side(node);
        if (!side.instrument.isPlain()) {
            return false;
        }
        events.cancelled(side.instrument, plain, node);
        if (book.undisplay(plain, node, side)) {
            PriceTest.rememberPlainNbb(side.instrument);
        }
        plain.close(node);
        return true;
    }

    boolean replaceOutOfLine(byte[] bytes, long at) {
        if (!command.mayTradeFor(getLong(bytes, at), getLong(bytes, at + 8))
                || (char) getInt(bytes, at + ReplaceOrderDecoder.sideEncodingOffset()) != UNCHANGED_SIDE_AND_LOCATE) {
            return false;
        }
        int node = find(bytes, at);
        if (node == PlainOrders.ABSENT) {
            return refuseUnknownOutOfLine(ReplaceOrderDecoder.TEMPLATE_ID, bytes, at);
        }
        int total = getInt(bytes, at + ReplaceOrderDecoder.qtyEncodingOffset());
        int open = getInt(bytes, at + ReplaceOrderDecoder.leavesEncodingOffset());
        int leaves = total == ABSENT ? Values.orElse(open, plain.qty(node)) : total - plain.filled(node);
        if ((total != ABSENT && (open != ABSENT || !Values.isQty(total)))
                || !Values.isQty(leaves)
                || plain.filled(node) > Order.MAX_QTY) {
            return false;
        }
        long price = Values.orElse(getLong(bytes, at + ReplaceOrderDecoder.priceEncodingOffset()), plain.price(node));
        int cents = Price.wholeCentsFromADollar(price);
        BookSide side = plain.side(node);
        if (cents == 0 || !side.instrument.isPlain() || side.other.isMetBy(cents)) {
            return false;
        }
        if (price == plain.price(node) && leaves <= plain.qty(node)) {
            events.replaced(side, plain, node, price, leaves, true);
            book.reduceTo(node, leaves);
        } else {
            plain.resize(node, leaves);
            events.replaced(side, plain, node, price, leaves, false);
            boolean emptied = book.undisplay(plain, node, side);
            if (book.display(plain, node, side, cents, venue.nextSequence()) || emptied) {
                PriceTest.rememberPlainNbb(side.instrument);
            }
        }
        return true;
    }

    private int find(byte[] bytes, long at) {
        return plain.find(
                command.firmWord0(getLong(bytes, at)),
                command.firmWord1(getLong(bytes, at + 8)),
                getLong(bytes, at + ID_AT),
                getLong(bytes, at + ID_AT + 8),
                getLong(bytes, at + ID_AT + 16));
    }

    /** A change that comes too late is common enough to share the short cut. */
    private boolean refuseUnknownOutOfLine(int templateId, byte[] bytes, long at) {
        long firm0 = command.firmWord0(getLong(bytes, at));
        long firm1 = command.firmWord1(getLong(bytes, at + 8));
        long id0 = getLong(bytes, at + ID_AT);
        long id1 = getLong(bytes, at + ID_AT + 8);
        long id2 = getLong(bytes, at + ID_AT + 16);
        if (plain.mayHave(Orders.hashOf(firm0, firm1, id0, id1, id2))) {
            return false;
        }
        events.unknownOrder(templateId, firm0, firm1, id0, id1, id2);
        return true;
    }
}
