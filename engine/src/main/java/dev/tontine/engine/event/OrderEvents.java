package dev.tontine.engine.event;

import static dev.tontine.engine.event.Fields.claim;
import static dev.tontine.engine.event.Fields.flag;

import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.schema.AcceptedEncoder;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MtvScope;
import dev.tontine.schema.PlacedEncoder;
import dev.tontine.schema.Placement;
import dev.tontine.schema.RejectedEncoder;
import dev.tontine.schema.ReplacedEncoder;
import dev.tontine.schema.RetakenEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Taker;
import dev.tontine.schema.TradeEncoder;
import dev.tontine.schema.WithdrawnEncoder;
import dev.tontine.schema.text.Prices;
import java.nio.ByteOrder;
import org.agrona.concurrent.UnsafeBuffer;

/** The events in an order's life here. */
public final class OrderEvents {
    private final MessageStream stream;
    private final UnsafeBuffer buffer;
    private final AcceptedEncoder accepted = new AcceptedEncoder();
    private final ReplacedEncoder replaced = new ReplacedEncoder();
    private final CancelledEncoder cancelled = new CancelledEncoder();
    private final TradeEncoder trade = new TradeEncoder();
    private final PlacedEncoder placed = new PlacedEncoder();
    private final RetakenEncoder retaken = new RetakenEncoder();
    private final WithdrawnEncoder withdrawn = new WithdrawnEncoder();
    private final RejectedEncoder rejected = new RejectedEncoder();

    // Where the latest incoming order's rested flag is, and the count of events when it was written.
    private int restedFlagAt;
    private long announcedAtCount = -1;

    OrderEvents(MessageStream stream) {
        this.stream = stream;
        buffer = stream.buffer();
    }

    public void accepted(Order order, Rule rule) {
        int at = claim(stream, AcceptedEncoder.TEMPLATE_ID, AcceptedEncoder.BLOCK_LENGTH, order);
        accepted.wrap(buffer, at)
                .price(Fields.limitOf(order))
                .qty(order.qty)
                .show(Fields.optional(order.show))
                .mtv(Fields.optional(order.mtv))
                .mtvScope(order.mtvLocal ? MtvScope.LOCAL : MtvScope.ALL)
                .rule(rule);
        buffer.putLong(at + AcceptedEncoder.sideEncodingOffset(), order.terms, ByteOrder.LITTLE_ENDIAN);
        Firm.nameOf(order.directed).write(buffer, at + AcceptedEncoder.directedEncodingOffset(), Fields.NAME_LENGTH);
        announce(at + AcceptedEncoder.restedEncodingOffset());
    }

    public void replaced(Order order, boolean keptTime, Rule rule) {
        int at = claim(stream, ReplacedEncoder.TEMPLATE_ID, ReplacedEncoder.BLOCK_LENGTH, order);
        replaced.wrap(buffer, at)
                .price(Fields.limitOf(order))
                .leaves(order.leaves())
                .side(Terms.side(order.terms))
                .keptTime(flag(keptTime))
                .rule(rule);
        announce(at + ReplacedEncoder.restedEncodingOffset());
    }

    /**
     * Says that the order just accepted or replaced rests, all of it displayed at its limit, by a flag on that event.
     * This halves the events of most orders.
     *
     * @return false if another event has come between, so that a {@link #placed} event is needed
     */
    public boolean restedAtOnce() {
        if (stream.count() != announcedAtCount) {
            return false;
        }
        buffer.putByte(restedFlagAt, (byte) Flag.YES.value());
        return true;
    }

    /** The NBB is {@link Price#NONE} unless the order is under the price test. */
    public void placed(Order order, Placement cause, long nbb, Rule rule) {
        placed.wrap(buffer, claim(stream, PlacedEncoder.TEMPLATE_ID, PlacedEncoder.BLOCK_LENGTH, order))
                .price(Fields.workingPriceOf(order))
                .reservePrice(order.reserve == null ? Prices.ABSENT : order.reserve.price)
                .nbb(Price.toWire(nbb))
                .qty(order.here())
                .shown(order.shown())
                .cause(cause)
                .rule(rule);
    }

    public void retaken(Order order, boolean inPlace, Rule rule) {
        retaken.wrap(buffer, claim(stream, RetakenEncoder.TEMPLATE_ID, RetakenEncoder.BLOCK_LENGTH, order))
                .qty(order.here())
                .inPlace(flag(inPlace))
                .rule(rule);
    }

    public void cancelled(Order order, int qty, CancelReason reason, Rule rule) {
        cancelled(order, qty, order.leaves(), reason, rule, Flag.NO);
    }

    public void cancelledOnReturn(Order order, int qty, int leaves, CancelReason reason) {
        cancelled(order, qty, leaves, reason, Rule.ORD_9, Flag.YES);
    }

    private void cancelled(Order order, int qty, int leaves, CancelReason reason, Rule rule, Flag returned) {
        cancelled
                .wrap(buffer, claim(stream, CancelledEncoder.TEMPLATE_ID, CancelledEncoder.BLOCK_LENGTH, order))
                .qty(qty)
                .leaves(leaves)
                .reason(reason)
                .rule(rule)
                .returned(returned);
    }

    public void withdrawn(Order quote, int qty) {
        withdrawn
                .wrap(buffer, claim(stream, WithdrawnEncoder.TEMPLATE_ID, WithdrawnEncoder.BLOCK_LENGTH, quote))
                .qty(qty)
                .rule(Rule.OPT_1);
    }

    /** The shares have already come off both entries. */
    public void trade(Entry buy, Entry sell, long number, long price, int qty, Taker taker, BookKind book, Rule rule) {
        int at = claim(stream, TradeEncoder.TEMPLATE_ID, TradeEncoder.BLOCK_LENGTH, buy.order);
        Fields.putFirmAndId(buffer, at + TradeEncoder.sellFirmEncodingOffset(), sell.order);
        trade.wrap(buffer, at)
                .number(number)
                .price(price)
                .qty(qty)
                .buyLeaves(buy.order.leaves())
                .sellLeaves(sell.order.leaves())
                .sellSide(Terms.side(sell.order.terms))
                .taker(taker)
                .book(book)
                .rule(rule)
                .buyReserve(flag(buy.isReserve()))
                .sellReserve(flag(sell.isReserve()));
    }

    /**
     * Starts a rejection, with its symbol, firm and id empty.
     *
     * @return the event's offset in {@link #buffer}, for the caller to copy in those that the command had
     */
    public int rejected(int templateId, Rejection rejection) {
        int at = stream.claim(RejectedEncoder.TEMPLATE_ID, RejectedEncoder.BLOCK_LENGTH);
        for (int offset = 0; offset < RejectedEncoder.commandEncodingOffset(); offset += Long.BYTES) {
            buffer.putLong(at + offset, 0);
        }
        rejected.wrap(buffer, at)
                .command(templateId)
                .reason(rejection.reason())
                .detail(rejection.detail())
                .rule(rejection.rule());
        return at;
    }

    public UnsafeBuffer buffer() {
        return buffer;
    }

    private void announce(int flagOffset) {
        buffer.putByte(flagOffset, (byte) Flag.NO.value());
        restedFlagAt = flagOffset;
        announcedAtCount = stream.count();
    }
}
