package dev.tontine.engine.command;

import static dev.tontine.engine.event.Bytes.getInt;
import static dev.tontine.engine.event.Bytes.getLong;

import dev.tontine.engine.book.Book;
import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Orders;
import dev.tontine.engine.book.PlainOrders;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.PlainEvents;
import dev.tontine.engine.shortsale.PriceTest;
import dev.tontine.schema.NewOrderDecoder;

/** The short cut for a new order. */
final class PlainEntry {
    static final int FIRM_AT = NewOrderDecoder.firmEncodingOffset();
    static final int ID_AT = NewOrderDecoder.idEncodingOffset();
    static final int PRICE_AT = NewOrderDecoder.priceEncodingOffset();
    static final int QTY_AT = NewOrderDecoder.qtyEncodingOffset();
    static final int TERMS_AT = NewOrderDecoder.sideEncodingOffset();

    private static final int SHOW_AT = NewOrderDecoder.showEncodingOffset();
    private static final int DIRECTED_AT = NewOrderDecoder.directedEncodingOffset();

    private final Command command;
    private final Venue venue;
    private final PlainOrders plain;
    private final Book book;
    private final PlainEvents events;
    private final PlainTaker taker;
    private int mostFolded;

    PlainEntry(Command command, Rules rules, PlainEvents events) {
        this.command = command;
        this.events = events;
        venue = rules.venue;
        plain = venue.plainOrders;
        book = venue.book;
        taker = new PlainTaker(command, rules, events);
    }

    /** To be called whenever the full path has run, since only it takes room for anything but folded orders. */
    void measureRoom() {
        mostFolded = plain.count() + venue.room();
    }

    boolean enterOutOfLine(byte[] bytes, long at) {
        plain.makeRoom();
        if (!hasPlainTerms(bytes, at) || plain.count() >= mostFolded) {
            return false;
        }
        long named0 = getLong(bytes, at + FIRM_AT);
        long named1 = getLong(bytes, at + FIRM_AT + 8);
        if (!command.mayTradeFor(named0, named1)) {
            return false;
        }
        long firm0 = command.firmWord0(named0);
        long firm1 = command.firmWord1(named1);
        long id0 = getLong(bytes, at + ID_AT);
        long id1 = getLong(bytes, at + ID_AT + 8);
        long id2 = getLong(bytes, at + ID_AT + 16);
        int hash = Orders.hashOf(firm0, firm1, id0, id1, id2);
        if (plain.mayHave(hash)) {
            return false;
        }
        Firm firm = venue.firms.find(firm0, firm1, 0);
        if (firm == null || firm.risk != null || !Command.isValidId(firm, id0, id1, id2)) {
            return false;
        }
        // The node is only ours once it is opened, but naming it now frees the registers that hold the names.
        plain.name(plain.nextNode(), firm0, firm1, id0, id1, id2);
        Instrument stock = venue.instruments.find(getLong(bytes, at), getLong(bytes, at + 8), getLong(bytes, at + 16));
        int cents = Price.wholeCentsFromADollar(getLong(bytes, at + PRICE_AT));
        if (stock == null || !stock.isPlain() || cents == 0) {
            return false;
        }
        long terms = getLong(bytes, at + TERMS_AT);
        BookSide side = plain.sideFor(stock, terms);
        if (side.other.isMetBy(cents)) {
            boolean taken = taker.takeOutOfLine(bytes, at, side, firm);
            measureRoom();
            return taken;
        } else if (!Terms.isOrdinary(terms)) {
            venue.nextSequence();
            events.unfilled(bytes, at, firm);
            return true;
        }
        int node = plain.open(hash);
        plain.describe(node, side, terms, command.login(), getInt(bytes, at + QTY_AT));
        events.accepted(bytes, at, firm, true);
        if (book.display(plain, node, side, cents, venue.nextSequence())) {
            PriceTest.rememberPlainNbb(side.instrument);
        }
        return true;
    }

    private static boolean hasPlainTerms(byte[] bytes, long at) {
        return Terms.isOrdinaryOrImmediate(getLong(bytes, at + TERMS_AT))
                && Values.isQty(getInt(bytes, at + QTY_AT))
                && getInt(bytes, at + SHOW_AT) == Command.ABSENT_QTY
                && (getLong(bytes, at + DIRECTED_AT) | getLong(bytes, at + DIRECTED_AT + 8)) == 0;
    }
}
