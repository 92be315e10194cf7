package dev.tontine.script;

import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledEncoder;
import dev.tontine.schema.FirmSetEncoder;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.Rule;
import org.agrona.concurrent.UnsafeBuffer;

/** Events made with the generated encoders. */
final class Events {
    private Events() {}

    static UnsafeBuffer sized(int blockLength) {
        return new UnsafeBuffer(new byte[MessageHeaderEncoder.ENCODED_LENGTH + blockLength]);
    }

    static UnsafeBuffer cancelled(String id, int qty) {
        UnsafeBuffer event = sized(CancelledEncoder.BLOCK_LENGTH);
        new CancelledEncoder()
                .wrapAndApplyHeader(event, 0, new MessageHeaderEncoder())
                .symbol("XYZ")
                .firm("A")
                .id(id)
                .qty(qty)
                .reason(CancelReason.SELF_TRADE)
                .rule(Rule.STP_3);
        return event;
    }

    static UnsafeBuffer firmSet(String firm) {
        UnsafeBuffer event = sized(FirmSetEncoder.BLOCK_LENGTH);
        new FirmSetEncoder()
                .wrapAndApplyHeader(event, 0, new MessageHeaderEncoder())
                .firm(firm);
        return event;
    }
}
