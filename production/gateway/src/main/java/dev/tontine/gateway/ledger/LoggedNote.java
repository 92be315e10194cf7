package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.NotedDecoder;
import org.agrona.DirectBuffer;

/** A note as it comes back from the cluster among a login's reports. Instances are reused. */
public final class LoggedNote {
    /** The login that sent the note, and its firm. */
    public final Text login = new Text();

    public final Text firm = new Text();
    public final Note note = new Note();

    private final NotedDecoder head = new NotedDecoder();
    private final Text bytes = new Text();
    private int loginNumber;
    private int day;

    /** Reads an event, and returns whether it is a gateway's note. */
    public boolean read(DirectBuffer buffer, int offset) {
        if (Framing.templateId(buffer, offset) != NotedDecoder.TEMPLATE_ID) {
            return false;
        }
        int body = offset + Framing.HEADER_LENGTH;
        head.wrap(buffer, body, NotedDecoder.BLOCK_LENGTH, 0);
        login.clear().appendName(buffer, body + NotedDecoder.loginEncodingOffset(), NotedDecoder.loginLength());
        firm.clear().appendName(buffer, body + NotedDecoder.firmEncodingOffset(), NotedDecoder.firmLength());
        loginNumber = head.loginNumber();
        day = head.day();
        return note.read(bytes.clear().append(buffer, body + NotedDecoder.BLOCK_LENGTH, head.noteLength()));
    }

    public int loginNumber() {
        return loginNumber;
    }

    public int tradingDay() {
        return day;
    }
}
