package dev.tontine.engine.event;

import static dev.tontine.engine.event.Fields.claim;

import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Routes;
import dev.tontine.engine.book.Terms;
import dev.tontine.schema.AwayFillEncoder;
import dev.tontine.schema.CancelPendingEncoder;
import dev.tontine.schema.ReturnedEncoder;
import dev.tontine.schema.RoutedEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.text.Name;
import org.agrona.concurrent.UnsafeBuffer;

/** The events of shares that go to other venues (ORD-9). */
public final class RouteEvents {
    private final MessageStream stream;
    private final UnsafeBuffer buffer;
    private final RoutedEncoder routed = new RoutedEncoder();
    private final AwayFillEncoder awayFill = new AwayFillEncoder();
    private final ReturnedEncoder returned = new ReturnedEncoder();
    private final CancelPendingEncoder pending = new CancelPendingEncoder();

    RouteEvents(MessageStream stream) {
        this.stream = stream;
        buffer = stream.buffer();
    }

    public void routed(Order order, Name venue, long price, int qty, Rule rule) {
        routed.wrap(buffer, start(RoutedEncoder.TEMPLATE_ID, RoutedEncoder.BLOCK_LENGTH, order, venue))
                .price(price)
                .qty(qty)
                .side(Terms.side(order.terms))
                .rule(rule);
    }

    public void awayFill(Order order, Name venue, long price, int qty, int leaves) {
        awayFill.wrap(buffer, start(AwayFillEncoder.TEMPLATE_ID, AwayFillEncoder.BLOCK_LENGTH, order, venue))
                .price(price)
                .qty(qty)
                .leaves(leaves)
                .rule(Rule.ORD_9);
    }

    public void returned(Order order, Name venue, int qty) {
        returned.wrap(buffer, start(ReturnedEncoder.TEMPLATE_ID, ReturnedEncoder.BLOCK_LENGTH, order, venue))
                .qty(qty)
                .rule(Rule.ORD_9);
    }

    public void cancelPending(Order order, Routes routes) {
        pending.wrap(buffer, claim(stream, CancelPendingEncoder.TEMPLATE_ID, CancelPendingEncoder.BLOCK_LENGTH, order))
                .qty(routes.cancelOnReturn)
                .reason(routes.cancelReason)
                .rule(Rule.ORD_9);
    }

    private int start(int templateId, int blockLength, Order order, Name venue) {
        int at = claim(stream, templateId, blockLength, order);
        venue.write(buffer, at + RoutedEncoder.venueEncodingOffset(), Fields.NAME_LENGTH);
        return at;
    }
}
