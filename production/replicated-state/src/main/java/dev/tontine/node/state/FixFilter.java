package dev.tontine.node.state;

import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.CancelPendingDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.OpenOrderDecoder;
import dev.tontine.schema.PhaseChangedDecoder;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.Placement;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.ReturnedDecoder;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.WithdrawnDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.NotedDecoder;
import org.agrona.DirectBuffer;

/** The kinds of report that a FIX login is sent: those that a gateway turns into FIX messages, or needs for its state. */
final class FixFilter {
    private static final int CAUSE_AT = Framing.HEADER_LENGTH + PlacedDecoder.causeEncodingOffset();

    private FixFilter() {}

    static boolean admits(DirectBuffer event, int offset) {
        return switch (Framing.templateId(event, offset)) {
            case NotedDecoder.TEMPLATE_ID,
                    AcceptedDecoder.TEMPLATE_ID,
                    AwayFillDecoder.TEMPLATE_ID,
                    BustedDecoder.TEMPLATE_ID,
                    CancelPendingDecoder.TEMPLATE_ID,
                    CancelledDecoder.TEMPLATE_ID,
                    ComplexAcceptedDecoder.TEMPLATE_ID,
                    OpenOrderDecoder.TEMPLATE_ID,
                    PhaseChangedDecoder.TEMPLATE_ID,
                    RejectedDecoder.TEMPLATE_ID,
                    ReplacedDecoder.TEMPLATE_ID,
                    ReturnedDecoder.TEMPLATE_ID,
                    RoutedDecoder.TEMPLATE_ID,
                    TradeDecoder.TEMPLATE_ID,
                    WithdrawnDecoder.TEMPLATE_ID -> true;
            case PlacedDecoder.TEMPLATE_ID -> event.getByte(offset + CAUSE_AT) == Placement.REPRICED.value();
            default -> false;
        };
    }
}
