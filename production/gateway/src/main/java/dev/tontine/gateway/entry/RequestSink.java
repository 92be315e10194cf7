package dev.tontine.gateway.entry;

import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Note;

/** Where a session's requests go. */
public interface RequestSink {
    /** The number that the next request will have. */
    long nextRequest();

    /** The format that the next note will have. */
    Format format();

    /**
     * Sends a note, with the {@link RequestBuilder}'s pending command if there is one.
     *
     * @param shared whether the firm's drop copies also receive the note
     */
    void send(Note note, boolean shared);
}
