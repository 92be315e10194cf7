package dev.tontine.flows;

import dev.tontine.schema.Flag;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.Role;
import org.agrona.concurrent.UnsafeBuffer;

/** The buffer of a command that is being encoded. */
final class Draft {
    private static final int LONGEST_COMMAND = 192;

    final UnsafeBuffer buffer = new UnsafeBuffer(new byte[LONGEST_COMMAND]);
    final MessageHeaderEncoder header = new MessageHeaderEncoder();

    static Flag flag(boolean value) {
        return value ? Flag.YES : Flag.NO;
    }

    FlowCommand fromTrader(String firm, int encodedLength) {
        return new FlowCommand(Role.TRADER, firm, buffer, header.encodedLength() + encodedLength);
    }

    FlowCommand from(Role role, int encodedLength) {
        return new FlowCommand(role, "", buffer, header.encodedLength() + encodedLength);
    }
}
