package dev.tontine.engine.event;

import static dev.tontine.engine.event.Bytes.putByte;
import static dev.tontine.engine.event.Bytes.putFlag;
import static dev.tontine.engine.event.Bytes.putInt;
import static dev.tontine.engine.event.Bytes.putLong;
import static dev.tontine.engine.event.Fields.claimBytes;

import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Extras;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.schema.AcceptedEncoder;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledEncoder;
import dev.tontine.schema.ElectedEncoder;
import dev.tontine.schema.PlacedEncoder;
import dev.tontine.schema.Placement;
import dev.tontine.schema.RejectedEncoder;
import dev.tontine.schema.ReplacedEncoder;
import dev.tontine.schema.RetakenEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Taker;
import dev.tontine.schema.TradeEncoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.WithdrawnEncoder;
import dev.tontine.schema.text.Prices;

/** Writes the events of an order's lifecycle at this venue. */
public final class OrderEvents {
    private static final int PLAIN_ACCEPTED_LENGTH =
            Versions.blockLengthIn(0, AcceptedEncoder.TEMPLATE_ID, AcceptedEncoder.BLOCK_LENGTH);

    private final MessageStream stream;
    private final AcceptedEncoder accepted = new AcceptedEncoder();

    // Where the latest incoming order's rested flag is, and the count of events when it was written.
    private long restedFlagAt;
    private long announcedAtCount = -1;

    OrderEvents(MessageStream stream) {
        this.stream = stream;
    }

    public void accepted(Order order, Rule rule) {
        Extras extras = order.extras();
        long at = extras != null && extras.hasInstructions()
                ? startWithInstructions(order, extras)
                : claimBytes(stream, AcceptedEncoder.TEMPLATE_ID, PLAIN_ACCEPTED_LENGTH, order);
        byte[] bytes = stream.bytes();
        Firm directed = order.directed();
        putLong(bytes, at + AcceptedEncoder.priceEncodingOffset(), Fields.limitOf(order));
        putInt(bytes, at + AcceptedEncoder.qtyEncodingOffset(), order.qty);
        putInt(bytes, at + AcceptedEncoder.showEncodingOffset(), Fields.optional(order.show()));
        putLong(bytes, at + AcceptedEncoder.sideEncodingOffset(), order.terms);
        putLong(bytes, at + AcceptedEncoder.directedEncodingOffset(), directed == null ? 0 : directed.word0);
        putLong(bytes, at + AcceptedEncoder.directedEncodingOffset() + 8, directed == null ? 0 : directed.word1);
        putInt(bytes, at + AcceptedEncoder.mtvEncodingOffset(), Fields.optional(order.mtv()));
        putFlag(bytes, at + AcceptedEncoder.mtvScopeEncodingOffset(), order.mtvLocal());
        putByte(bytes, at + AcceptedEncoder.ruleEncodingOffset(), rule.value());
        announce(at + AcceptedEncoder.restedEncodingOffset());
    }

    public void replaced(Order order, boolean keptTime, Rule rule) {
        long at = claimBytes(stream, ReplacedEncoder.TEMPLATE_ID, ReplacedEncoder.BLOCK_LENGTH, order);
        byte[] bytes = stream.bytes();
        putLong(bytes, at + ReplacedEncoder.priceEncodingOffset(), Fields.limitOf(order));
        putInt(bytes, at + ReplacedEncoder.leavesEncodingOffset(), order.leaves());
        putByte(bytes, at + ReplacedEncoder.sideEncodingOffset(), Terms.sideValue(order.terms));
        putFlag(bytes, at + ReplacedEncoder.keptTimeEncodingOffset(), keptTime);
        putByte(bytes, at + ReplacedEncoder.ruleEncodingOffset(), rule.value());
        announce(at + ReplacedEncoder.restedEncodingOffset());
    }

    /**
     * Sets the {@code rested} flag on the event that has just accepted or replaced an order, meaning that all of it is
     * displayed at its limit. This halves the events of most orders.
     *
     * @return false if another event has come between, so that a {@link #placed} event is needed
     */
    public boolean restedAtOnce() {
        if (stream.count() != announcedAtCount) {
            return false;
        }
        putFlag(stream.bytes(), restedFlagAt, true);
        return true;
    }

    /** Reports where an order rests. The NBB is {@link Price#NONE} unless the order is under the price test. */
    public void placed(Order order, Placement cause, long nbb, Rule rule) {
        long at = claimBytes(stream, PlacedEncoder.TEMPLATE_ID, PlacedEncoder.BLOCK_LENGTH, order);
        byte[] bytes = stream.bytes();
        Entry reserve = order.reserve();
        putLong(bytes, at + PlacedEncoder.priceEncodingOffset(), Fields.workingPriceOf(order));
        putLong(
                bytes,
                at + PlacedEncoder.reservePriceEncodingOffset(),
                reserve == null ? Prices.ABSENT : reserve.price);
        putLong(bytes, at + PlacedEncoder.nbbEncodingOffset(), Price.toWire(nbb));
        putInt(bytes, at + PlacedEncoder.qtyEncodingOffset(), order.here());
        putInt(bytes, at + PlacedEncoder.shownEncodingOffset(), order.shown());
        putByte(bytes, at + PlacedEncoder.causeEncodingOffset(), cause.value());
        putByte(bytes, at + PlacedEncoder.ruleEncodingOffset(), rule.value());
    }

    public void retaken(Order order, boolean inPlace, Rule rule) {
        long at = claimBytes(stream, RetakenEncoder.TEMPLATE_ID, RetakenEncoder.BLOCK_LENGTH, order);
        byte[] bytes = stream.bytes();
        putInt(bytes, at + RetakenEncoder.qtyEncodingOffset(), order.here());
        putFlag(bytes, at + RetakenEncoder.inPlaceEncodingOffset(), inPlace);
        putByte(bytes, at + RetakenEncoder.ruleEncodingOffset(), rule.value());
    }

    public void elected(Order stop) {
        int at = Fields.claimNewest(stream, ElectedEncoder.TEMPLATE_ID, ElectedEncoder.BLOCK_LENGTH, stop);
        putByte(stream.bytes(), (long) at + ElectedEncoder.ruleEncodingOffset(), Rule.ORD_16.value());
        stream.narrow();
    }

    public void cancelled(Order order, int qty, CancelReason reason, Rule rule) {
        cancelled(order, qty, order.leaves(), reason, rule, false);
    }

    public void cancelledOnReturn(Order order, int qty, int leaves, CancelReason reason) {
        cancelled(order, qty, leaves, reason, Rule.ORD_9, true);
    }

    public void withdrawn(Order quote, int qty) {
        long at = claimBytes(stream, WithdrawnEncoder.TEMPLATE_ID, WithdrawnEncoder.BLOCK_LENGTH, quote);
        byte[] bytes = stream.bytes();
        putInt(bytes, at + WithdrawnEncoder.qtyEncodingOffset(), qty);
        putByte(bytes, at + WithdrawnEncoder.ruleEncodingOffset(), Rule.OPT_1.value());
    }

    /** Reports a trade, whose shares have already come off both entries. */
    public void trade(Entry buy, Entry sell, long number, long price, int qty, Taker taker, BookKind book, Rule rule) {
        long at = claimBytes(stream, TradeEncoder.TEMPLATE_ID, TradeEncoder.BLOCK_LENGTH, buy.order);
        byte[] bytes = stream.bytes();
        Fields.putFirmAndId(bytes, at + TradeEncoder.sellFirmEncodingOffset(), sell.order);
        putLong(bytes, at + TradeEncoder.numberEncodingOffset(), number);
        putLong(bytes, at + TradeEncoder.priceEncodingOffset(), price);
        putInt(bytes, at + TradeEncoder.qtyEncodingOffset(), qty);
        putInt(bytes, at + TradeEncoder.buyLeavesEncodingOffset(), buy.order.leaves());
        putInt(bytes, at + TradeEncoder.sellLeavesEncodingOffset(), sell.order.leaves());
        putByte(bytes, at + TradeEncoder.sellSideEncodingOffset(), Terms.sideValue(sell.order.terms));
        putByte(bytes, at + TradeEncoder.takerEncodingOffset(), taker.value());
        putByte(bytes, at + TradeEncoder.bookEncodingOffset(), book.value());
        putByte(bytes, at + TradeEncoder.ruleEncodingOffset(), rule.value());
        putFlag(bytes, at + TradeEncoder.buyReserveEncodingOffset(), buy.isReserve());
        putFlag(bytes, at + TradeEncoder.sellReserveEncodingOffset(), sell.isReserve());
    }

    /**
     * Starts a rejection.
     *
     * @return the event's offset in {@link MessageStream#bytes}, for the caller to write its symbol, firm and id
     */
    public int rejected(int templateId, Rejection rejection) {
        int at = stream.claim(RejectedEncoder.TEMPLATE_ID, RejectedEncoder.BLOCK_LENGTH);
        byte[] bytes = stream.bytes();
        putInt(bytes, at + RejectedEncoder.commandEncodingOffset(), templateId);
        putByte(
                bytes,
                at + RejectedEncoder.reasonEncodingOffset(),
                rejection.reason().value());
        putByte(
                bytes,
                at + RejectedEncoder.detailEncodingOffset(),
                rejection.detail().value());
        putByte(
                bytes,
                at + RejectedEncoder.ruleEncodingOffset(),
                rejection.rule().value());
        return at;
    }

    private void cancelled(Order order, int qty, int leaves, CancelReason reason, Rule rule, boolean returned) {
        long at = claimBytes(stream, CancelledEncoder.TEMPLATE_ID, CancelledEncoder.BLOCK_LENGTH, order);
        byte[] bytes = stream.bytes();
        putInt(bytes, at + CancelledEncoder.qtyEncodingOffset(), qty);
        putInt(bytes, at + CancelledEncoder.leavesEncodingOffset(), leaves);
        putByte(bytes, at + CancelledEncoder.reasonEncodingOffset(), reason.value());
        putByte(bytes, at + CancelledEncoder.ruleEncodingOffset(), rule.value());
        putFlag(bytes, at + CancelledEncoder.returnedEncodingOffset(), returned);
    }

    private long startWithInstructions(Order order, Extras extras) {
        int at = Fields.claimNewest(stream, AcceptedEncoder.TEMPLATE_ID, AcceptedEncoder.BLOCK_LENGTH, order);
        extras.writeTo(accepted.wrap(stream.buffer(), at).untilNs(extras.untilNs()));
        stream.narrow();
        return at;
    }

    private void announce(long flagOffset) {
        putFlag(stream.bytes(), flagOffset, false);
        restedFlagAt = flagOffset;
        announcedAtCount = stream.count();
    }
}
