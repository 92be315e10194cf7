package dev.tontine.gateway.ledger;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
        byte[] text = new byte[head.noteLength()];
        buffer.getBytes(body + NotedDecoder.BLOCK_LENGTH, text);
        Note note = Note.parse(new String(text, ISO_8859_1));
        return note == null ? null : new Noted(head.login(), head.firm(), head.loginNumber(), head.day(), note);
    }
}
