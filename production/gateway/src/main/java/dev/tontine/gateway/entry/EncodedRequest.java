package dev.tontine.gateway.entry;

import dev.tontine.client.TontineClient;
import dev.tontine.gateway.session.Format;
import org.agrona.concurrent.UnsafeBuffer;

/** A request's bytes, ready to send to the cluster. */
public final class EncodedRequest {
    final UnsafeBuffer record;
    final UnsafeBuffer command;
    int recordLength;
    int commandLength;

    /** In format 1 the record holds the command. */
    Format format = Format.NEWEST;

    EncodedRequest(int recordCapacity, int commandCapacity) {
        record = new UnsafeBuffer(new byte[recordCapacity]);
        command = new UnsafeBuffer(new byte[commandCapacity]);
    }

    /** Sends the request, or returns false under back pressure. */
    public boolean offerTo(TontineClient client) {
        long number = format == Format.V1
                ? client.send(record, 0, recordLength)
                : client.sideChannel().sendNoted(record, recordLength, command, commandLength);
        return number != TontineClient.BACK_PRESSURED;
    }

    public EncodedRequest copy() {
        EncodedRequest copy = new EncodedRequest(recordLength, commandLength);
        copy.record.putBytes(0, record, 0, recordLength);
        copy.command.putBytes(0, command, 0, commandLength);
        copy.recordLength = recordLength;
        copy.commandLength = commandLength;
        copy.format = format;
        return copy;
    }
}
