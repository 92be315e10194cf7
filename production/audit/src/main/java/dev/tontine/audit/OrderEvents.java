package dev.tontine.audit;

import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.ElectedDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.PresentedDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.RetakenDecoder;
import dev.tontine.schema.ReturnedDecoder;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.WithdrawnDecoder;
import org.agrona.DirectBuffer;

/** Decodes the events about one order, and passes them on. */
final class OrderEvents {
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final Orders orders;
    private final Blocks blocks;
    private final ComplexOrder complex;

    OrderEvents(Orders orders, Blocks blocks, ComplexOrder complex) {
        this.orders = orders;
        this.blocks = blocks;
        this.complex = complex;
    }

    void onEvent(Market market, DirectBuffer in, int at) {
        OrderKey key = OrderKey.read(in, at + header.encodedLength() + AcceptedDecoder.firmEncodingOffset());
        int template = header.wrap(in, at).templateId();
        if (template == AcceptedDecoder.TEMPLATE_ID) {
            orders.onAccepted(market, key, new AcceptedDecoder().wrapAndApplyHeader(in, at, header));
        } else if (template == ComplexAcceptedDecoder.TEMPLATE_ID) {
            complex.onAccepted(market, key, new ComplexAcceptedDecoder().wrapAndApplyHeader(in, at, header));
        } else if (template == CancelledDecoder.TEMPLATE_ID && complex.isLive(key)) {
            complex.onCancelled(
                    key,
                    new CancelledDecoder().wrapAndApplyHeader(in, at, header).qty());
        } else if (template == RetakenDecoder.TEMPLATE_ID && complex.isLive(key)) {
            complex.onRetaken(key);
        } else if (template == PlacedDecoder.TEMPLATE_ID && complex.is(key)) {
            complex.onRested(
                    new PlacedDecoder().wrapAndApplyHeader(in, at, header).qty());
        } else {
            Order order = orders.find(market, key);
            if (order != null) {
                onLiveOrderEvent(order, in, at);
            }
        }
    }

    private void onLiveOrderEvent(Order order, DirectBuffer in, int at) {
        switch (header.templateId()) {
            case ReplacedDecoder.TEMPLATE_ID ->
                orders.onReplaced(order, new ReplacedDecoder().wrapAndApplyHeader(in, at, header));
            case CancelledDecoder.TEMPLATE_ID ->
                orders.onCancelled(order, new CancelledDecoder().wrapAndApplyHeader(in, at, header));
            case PlacedDecoder.TEMPLATE_ID ->
                orders.onPlaced(order, new PlacedDecoder().wrapAndApplyHeader(in, at, header));
            case RetakenDecoder.TEMPLATE_ID ->
                orders.onRetaken(order, new RetakenDecoder().wrapAndApplyHeader(in, at, header));
            case RoutedDecoder.TEMPLATE_ID ->
                orders.onRouted(order, new RoutedDecoder().wrapAndApplyHeader(in, at, header));
            case AwayFillDecoder.TEMPLATE_ID ->
                orders.onAwayFill(order, new AwayFillDecoder().wrapAndApplyHeader(in, at, header));
            case ReturnedDecoder.TEMPLATE_ID ->
                orders.onReturned(
                        order,
                        new ReturnedDecoder().wrapAndApplyHeader(in, at, header).qty());
            case WithdrawnDecoder.TEMPLATE_ID ->
                orders.take(
                        order,
                        new WithdrawnDecoder()
                                .wrapAndApplyHeader(in, at, header)
                                .qty(),
                        true,
                        0);
            case ElectedDecoder.TEMPLATE_ID -> orders.onElected(order);
            case PresentedDecoder.TEMPLATE_ID -> blocks.onAction(orders.turnOf(order));
            default -> {}
        }
    }
}
