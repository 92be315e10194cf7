package dev.tontine.node.state;

import dev.tontine.engine.Actor;
import dev.tontine.schema.DeclareFirmEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MassCancelEncoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.RejectedEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.text.Name;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Encodes the node's own commands and rejects. Each result is at offset 0, and valid until the next call. */
final class NodeMessages {
    private static final int FIRM_LENGTH = DeclareFirmEncoder.firmLength();

    private final UnsafeBuffer buffer = new UnsafeBuffer(new byte[256]);
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final DeclareFirmEncoder declareFirm = new DeclareFirmEncoder();
    private final MassCancelEncoder massCancel = new MassCancelEncoder();
    private final RejectedEncoder rejected = new RejectedEncoder();

    DirectBuffer declareFirm(Name firm) {
        Framing.start(declareFirm, buffer, header).marketMaker(Flag.NULL_VAL);
        firm.write(buffer, Framing.HEADER_LENGTH + DeclareFirmEncoder.firmEncodingOffset(), FIRM_LENGTH);
        return buffer;
    }

    DirectBuffer cancelOnDisconnect(Actor actor) {
        Framing.start(massCancel, buffer, header)
                .login(actor.login())
                .side(Side.NULL_VAL)
                .disconnected(Flag.YES);
        actor.firm().write(buffer, Framing.HEADER_LENGTH + MassCancelEncoder.firmEncodingOffset(), FIRM_LENGTH);
        return buffer;
    }

    DirectBuffer rejected(RejectDetail detail) {
        Framing.start(rejected, buffer, header)
                .reason(RejectReason.INVALID)
                .detail(detail)
                .rule(Rule.GEN_1);
        return buffer;
    }
}
