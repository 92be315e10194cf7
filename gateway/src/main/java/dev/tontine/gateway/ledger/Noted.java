package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Note;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.NotedDecoder;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A note as it comes back among a login's reports.
 *
 * @param login who sent it, with that login's firm and number
 */
public record Noted(String login, String firm, int loginNumber, int day, Note note) {
    /** Reads a {@code Noted} report, or gives null if its note is no gateway's. */
    public static @Nullable Noted read(DirectBuffer buffer, int offset) {
        int body = offset + Framing.HEADER_LENGTH;
        NotedDecoder head = new NotedDecoder().wrap(buffer, body, NotedDecoder.BLOCK_LENGTH, 0);
        Note note = Note.read(buffer, body + NotedDecoder.BLOCK_LENGTH, head.noteLength());
        return note == null ? null : new Noted(head.login(), head.firm(), head.loginNumber(), head.day(), note);
    }
}
