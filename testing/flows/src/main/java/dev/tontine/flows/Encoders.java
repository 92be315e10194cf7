package dev.tontine.flows;

import dev.tontine.schema.Flag;
import dev.tontine.schema.Role;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderEncoder;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Gives each command a buffer of its own, and turns the filled encoder into a {@link FlowCommand}. */
final class Encoders {
    private static final int MAX_COMMAND_BYTES = 208;

    private Encoders() {}

    static <E extends MessageEncoderFlyweight> E start(E encoder) {
        return Framing.start(encoder, new UnsafeBuffer(new byte[MAX_COMMAND_BYTES]), new MessageHeaderEncoder());
    }

    static Flag flag(boolean value) {
        return value ? Flag.YES : Flag.NO;
    }

    static FlowCommand fromTrader(String firm, MessageEncoderFlyweight encoder) {
        return new FlowCommand(Role.TRADER, firm, encoder.buffer(), narrow(encoder));
    }

    static FlowCommand from(Role role, MessageEncoderFlyweight encoder) {
        return new FlowCommand(role, "", encoder.buffer(), narrow(encoder));
    }

    private static int narrow(MessageEncoderFlyweight encoder) {
        return Versions.narrow(encoder.buffer(), 0, Framing.HEADER_LENGTH + encoder.encodedLength());
    }
}
