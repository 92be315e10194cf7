package dev.tontine.engine.command;

import static dev.tontine.engine.command.PlainEntry.ID_AT;
import static dev.tontine.engine.command.PlainEntry.PRICE_AT;
import static dev.tontine.engine.command.PlainEntry.QTY_AT;
import static dev.tontine.engine.command.PlainEntry.TERMS_AT;
import static dev.tontine.engine.event.Bytes.getInt;
import static dev.tontine.engine.event.Bytes.getLong;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.PlainOrders;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.PlainEvents;
import dev.tontine.engine.shortsale.Period;
import dev.tontine.engine.shortsale.PriceTest;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.TimeInForce;

/**
 * The short cut for a new order that meets something. It takes folded orders for as long as no rule but price and time
 * can have a say, and hands whatever is then left of it to the matching loop.
 */
final class PlainTaker {
    private final Command command;
    private final Rules rules;
    private final Venue venue;
    private final PlainOrders plain;
    private final PlainEvents events;

    PlainTaker(Command command, Rules rules, PlainEvents events) {
        this.command = command;
        this.rules = rules;
        this.events = events;
        venue = rules.venue;
        plain = venue.plainOrders;
    }

    /** Applies a {@code NewOrder} that has passed every check, and says whether it could. */
    boolean takeOutOfLine(byte[] bytes, long at, BookSide side, Firm firm) {
        Instrument stock = side.instrument;
        BookSide other = side.other;
        long limit = getLong(bytes, at + PRICE_AT);
        long terms = getLong(bytes, at + TERMS_AT);
        if (!stock.isBare() || other.isWithin(other.awayPrice, limit) || Terms.tif(terms) == TimeInForce.FOK) {
            return false;
        }
        events.accepted(bytes, at, firm, false);
        int leaves = getInt(bytes, at + QTY_AT);
        while (leaves > 0) {
            long price = other.displayed.firstPrice();
            int node = other.isWithin(price, limit) ? other.displayed.firstIfFolded() : PlainOrders.ABSENT;
            if (node == PlainOrders.ABSENT || Period.triggers(stock, price)) {
                break;
            }
            int qty = Math.min(leaves, plain.qty(node));
            leaves -= qty;
            long number = rules.fills.recordPlain(side, firm, plain.firm(node), qty, price);
            events.trade(bytes, at, firm, leaves, plain, node, number, qty);
            venue.book.fill(node, other, qty);
            venue.publicView.trade(stock, number, price, qty, BookKind.LIT);
        }
        if (leaves == 0) {
            venue.nextSequence();
            PriceTest.rememberPlainNbb(stock);
        } else {
            venue.beginCommand();
            Order order = venue.orders.take(stock, firm, terms, limit, leaves);
            order.id(getLong(bytes, at + ID_AT), getLong(bytes, at + ID_AT + 8), getLong(bytes, at + ID_AT + 16));
            order.login = command.login();
            order.filled = getInt(bytes, at + QTY_AT) - leaves;
            rules.entrance.takeOver(order);
            rules.settlement.finish(stock);
        }
        return true;
    }
}
