package dev.tontine.flows;

import dev.tontine.schema.Flag;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.Versions;
import org.agrona.concurrent.UnsafeBuffer;

/** The buffer of a command that is being encoded. */
final class CommandBuffer {
    private static final int LONGEST_COMMAND = 208;

    final UnsafeBuffer buffer = new UnsafeBuffer(new byte[LONGEST_COMMAND]);
    final MessageHeaderEncoder header = new MessageHeaderEncoder();

    static Flag flag(boolean value) {
        return value ? Flag.YES : Flag.NO;
    }

    FlowCommand fromTrader(String firm, int encodedLength) {
        return new FlowCommand(Role.TRADER, firm, buffer, narrow(encodedLength));
    }

    FlowCommand from(Role role, int encodedLength) {
        return new FlowCommand(role, "", buffer, narrow(encodedLength));
    }

    private int narrow(int encodedLength) {
        return Versions.narrow(buffer, 0, header.encodedLength() + encodedLength);
    }
}
