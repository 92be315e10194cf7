package dev.tontine.gateway.entry;

import dev.tontine.client.TontineClient;
import dev.tontine.gateway.session.Format;
import org.agrona.ExpandableArrayBuffer;

/** A request as it goes to the cluster. */
public final class SealedRequest {
    final ExpandableArrayBuffer record = new ExpandableArrayBuffer();
    final ExpandableArrayBuffer command = new ExpandableArrayBuffer();
    int recordLength;
    int commandLength;

    /** In format 1 the record holds the command. */
    Format format = Format.NEWEST;

    /** Says whether the client has taken it. */
    public boolean offerTo(TontineClient client) {
        long number = format == Format.V1
                ? client.send(record, 0, recordLength)
                : client.sideChannel().sendNoted(record, recordLength, command, commandLength);
        return number != TontineClient.BACK_PRESSURED;
    }

    public SealedRequest copy() {
        SealedRequest copy = new SealedRequest();
        copy.record.putBytes(0, record, 0, recordLength);
        copy.command.putBytes(0, command, 0, commandLength);
        copy.recordLength = recordLength;
        copy.commandLength = commandLength;
        copy.format = format;
        return copy;
    }
}
