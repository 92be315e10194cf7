package dev.tontine.gateway.entry;

import dev.tontine.client.TontineClient;
import dev.tontine.gateway.session.Format;
import org.agrona.concurrent.UnsafeBuffer;

/** A request as it goes to the cluster. */
public final class SealedRequest {
    final UnsafeBuffer record;
    final UnsafeBuffer command;
    int recordLength;
    int commandLength;

    /** In format 1 the record holds the command. */
    Format format = Format.NEWEST;

    SealedRequest(int recordCapacity, int commandCapacity) {
        record = new UnsafeBuffer(new byte[recordCapacity]);
        command = new UnsafeBuffer(new byte[commandCapacity]);
    }

    /** Says whether the client has taken it. */
    public boolean offerTo(TontineClient client) {
        long number = format == Format.V1
                ? client.send(record, 0, recordLength)
                : client.sideChannel().sendNoted(record, recordLength, command, commandLength);
        return number != TontineClient.BACK_PRESSURED;
    }

    public SealedRequest copy() {
        SealedRequest copy = new SealedRequest(recordLength, commandLength);
        copy.record.putBytes(0, record, 0, recordLength);
        copy.command.putBytes(0, command, 0, commandLength);
        copy.recordLength = recordLength;
        copy.commandLength = commandLength;
        copy.format = format;
        return copy;
    }
}
