package dev.tontine.audit;

import static dev.tontine.audit.Decoders.read;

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

/** Decodes the events about one order, and passes them on. */
final class OrderEvents {
    private final Orders orders;
    private final Blocks blocks;
    private final ComplexOrder complex;

    OrderEvents(Orders orders, Blocks blocks, ComplexOrder complex) {
        this.orders = orders;
        this.blocks = blocks;
        this.complex = complex;
    }

    void onEvent(Market market, MessageHeaderDecoder header) {
        OrderKey key = OrderKey.read(
                header.buffer(), header.offset() + header.encodedLength() + AcceptedDecoder.firmEncodingOffset());
        int template = header.templateId();
        if (template == AcceptedDecoder.TEMPLATE_ID) {
            orders.onAccepted(market, key, read(new AcceptedDecoder(), header));
        } else if (template == ComplexAcceptedDecoder.TEMPLATE_ID) {
            complex.onAccepted(market, key, read(new ComplexAcceptedDecoder(), header));
        } else if (template == CancelledDecoder.TEMPLATE_ID && complex.isLive(key)) {
            complex.onCancelled(key, read(new CancelledDecoder(), header).qty());
        } else if (template == RetakenDecoder.TEMPLATE_ID && complex.isLive(key)) {
            complex.onRetaken(key);
        } else if (template == PlacedDecoder.TEMPLATE_ID && complex.is(key)) {
            complex.onRested(read(new PlacedDecoder(), header).qty());
        } else {
            Order order = orders.find(market, key);
            if (order != null) {
                onLiveOrderEvent(order, header);
            }
        }
    }

    private void onLiveOrderEvent(Order order, MessageHeaderDecoder header) {
        switch (header.templateId()) {
            case ReplacedDecoder.TEMPLATE_ID -> orders.onReplaced(order, read(new ReplacedDecoder(), header));
            case CancelledDecoder.TEMPLATE_ID -> orders.onCancelled(order, read(new CancelledDecoder(), header));
            case PlacedDecoder.TEMPLATE_ID -> orders.onPlaced(order, read(new PlacedDecoder(), header));
            case RetakenDecoder.TEMPLATE_ID -> orders.onRetaken(order, read(new RetakenDecoder(), header));
            case RoutedDecoder.TEMPLATE_ID -> orders.onRouted(order, read(new RoutedDecoder(), header));
            case AwayFillDecoder.TEMPLATE_ID -> orders.onAwayFill(order, read(new AwayFillDecoder(), header));
            case ReturnedDecoder.TEMPLATE_ID ->
                orders.onReturned(order, read(new ReturnedDecoder(), header).qty());
            case WithdrawnDecoder.TEMPLATE_ID ->
                orders.take(order, read(new WithdrawnDecoder(), header).qty(), true, 0);
            case ElectedDecoder.TEMPLATE_ID -> orders.onElected(order);
            case PresentedDecoder.TEMPLATE_ID -> blocks.onAction(orders.turnOf(order));
            default -> {}
        }
    }
}
