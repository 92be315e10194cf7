package dev.tontine.engine.event;

import static dev.tontine.engine.event.Fields.claim;

import dev.tontine.engine.book.Extras;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Terms;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.CommitmentSetEncoder;
import dev.tontine.schema.ComplexAcceptedEncoder;
import dev.tontine.schema.ComplexTif;
import dev.tontine.schema.OpenOrderEncoder;
import dev.tontine.schema.PresentedEncoder;
import dev.tontine.schema.RestingEncoder;
import dev.tontine.schema.Rule;
import org.agrona.concurrent.UnsafeBuffer;

/** The events of block orders, commitments and complex orders, and the answers to queries. */
public final class InterestEvents {
    private final MessageStream stream;
    private final UnsafeBuffer buffer;

    private final CommitmentSetEncoder commitment = new CommitmentSetEncoder();
    private final ComplexAcceptedEncoder complex = new ComplexAcceptedEncoder();
    private final RestingEncoder resting = new RestingEncoder();
    private final OpenOrderEncoder open = new OpenOrderEncoder();

    InterestEvents(MessageStream stream) {
        this.stream = stream;
        buffer = stream.buffer();
    }

    public void presented(Order order, long price) {
        long at = Fields.claimBytes(stream, PresentedEncoder.TEMPLATE_ID, PresentedEncoder.BLOCK_LENGTH, order);
        byte[] bytes = stream.bytes();
        Bytes.putLong(bytes, at + PresentedEncoder.priceEncodingOffset(), price);
        Bytes.putInt(bytes, at + PresentedEncoder.qtyEncodingOffset(), order.qty);
        Bytes.putByte(bytes, at + PresentedEncoder.ruleEncodingOffset(), Rule.BLK_5.value());
    }

    public void commitmentSet(Order entry) {
        commitment
                .wrap(buffer, claim(stream, CommitmentSetEncoder.TEMPLATE_ID, CommitmentSetEncoder.BLOCK_LENGTH, entry))
                .price(entry.limit)
                .qty(entry.qty)
                .side(Terms.side(entry.terms))
                .rule(Rule.BLK_6);
    }

    public void complexAccepted(Order leg, long netLimit, int units, int ratio, Capacity capacity, ComplexTif tif) {
        int at = Fields.claimNewest(
                stream, ComplexAcceptedEncoder.TEMPLATE_ID, ComplexAcceptedEncoder.BLOCK_LENGTH, leg);
        complex.wrap(buffer, at)
                .price(netLimit)
                .qty(units)
                .ratio(ratio)
                .side(Terms.side(leg.terms))
                .capacity(capacity)
                .rule(Rule.OPT_7)
                .tif(tif);
        stream.narrow();
    }

    public void resting(Order order) {
        resting.wrap(buffer, claim(stream, RestingEncoder.TEMPLATE_ID, RestingEncoder.BLOCK_LENGTH, order))
                .price(Fields.workingPriceOf(order))
                .qty(order.here())
                .shown(order.shown())
                .side(Terms.side(order.terms))
                .book(order.isBlock() ? BookKind.BLOCK : BookKind.LIT)
                .rule(Rule.GEN_9);
    }

    public void openOrder(Order order) {
        int at = Fields.claimNewest(stream, OpenOrderEncoder.TEMPLATE_ID, OpenOrderEncoder.BLOCK_LENGTH, order);
        open.wrap(buffer, at)
                .price(Fields.limitOf(order))
                .workingPrice(Fields.workingPriceOf(order))
                .leaves(order.leaves())
                .away(order.away())
                .filled(order.filled)
                .side(Terms.side(order.terms))
                .orderType(order.type())
                .tif(Terms.tif(order.terms))
                .rule(Rule.GEN_9);
        Extras extras = order.extras();
        if (extras != null) {
            extras.writeTo(open.untilNs(extras.untilNs()));
        }
        stream.narrow();
    }
}
