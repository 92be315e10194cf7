package dev.tontine.gateway.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A session's sequence numbers and what it has sent. Only notes and the venue's reports move it, so every gateway that
 * reads the same reports comes to the same numbers and the same bytes.
 */
public final class Numbering {
    private static final int OWED = 1;

    final SentStore sent;

    private final String venue;
    private final String login;
    // Made while no firm was connected, and sent afresh if its next logon starts the numbers again.
    private final List<Outbound> owed = new ArrayList<>();
    private Consumer<Note> watcher = note -> {};
    private @Nullable Dialect dialect;
    private int nextInbound = 1;
    private boolean connected;
    private boolean mayRestart = true;
    private boolean mustRestart = true;

    /** Makes that of a login that has never logged on. */
    public Numbering(String venue, String login, SentStore sent) {
        this.venue = venue;
        this.login = login;
        this.sent = sent;
    }

    /** That of the last logon, if there has been one. */
    public @Nullable Dialect dialect() {
        return dialect;
    }

    /** Whether a note starts a new day's numbers, so that nothing sent before it is needed again. */
    public boolean startsDay(Note note) {
        return mayRestart && note.kind() == Note.Kind.LOGON && note.own().isSet(Note.RESTART);
    }

    /** Takes one of this login's own notes. */
    public void apply(Note note, long timeMs) {
        watcher.accept(note);
        nextInbound = note.nextInbound() > 0 ? note.nextInbound() : nextInbound;
        switch (note.kind()) {
            case LOGON -> logOn(note, timeMs);
            case SAY -> {
                number(Outbound.of(note.type(), note.body()), timeMs);
                connected &= !note.type().equals(Type.LOGOUT);
            }
            case END -> {
                connected = false;
                mayRestart |= note.own().isSet(Note.RESTART);
            }
            default -> {}
        }
    }

    /** Sends what the venue has to tell. */
    public void send(Outbound message, long timeMs) {
        if (!connected && (mayRestart || message.weight() == Outbound.Weight.FILL)) {
            owed.add(message);
        }
        number(message, timeMs);
    }

    /** Goes on numbering for a connection that has left the log. */
    public void reconnect() {
        connected = true;
        owed.clear();
    }

    /** The venue has closed. */
    public void onClose() {
        mayRestart = true;
    }

    /** A trading day has begun. A firm that is connected has chosen its numbers for it already. */
    public void onNewDay() {
        mayRestart |= !connected;
    }

    /** Saves what outlives a restart of the numbers. */
    public void save(List<Fields> checkpoint) {
        Fields head = new Fields().add(OWED, owed.size());
        checkpoint.add(dialect == null ? head : dialect.addTo(head));
        owed.forEach(message -> message.save(checkpoint));
    }

    /** Takes up a checkpoint, from which the numbers must start again. */
    public void restore(Iterator<Fields> checkpoint) {
        Fields head = checkpoint.next();
        dialect = Dialect.of(head);
        owed.clear();
        for (long count = head.number(OWED); count > 0; count--) {
            owed.add(Outbound.restore(checkpoint));
        }
        connected = false;
        mayRestart = true;
        mustRestart = true;
    }

    int nextInbound() {
        return nextInbound;
    }

    /** Whether a Logon with a number, and no call for a reset, starts the numbers again. */
    boolean restartsAt(int number) {
        return mustRestart || (mayRestart && number < nextInbound);
    }

    /** Has each note shown to a watcher just before it takes effect. */
    public void watch(Consumer<Note> newWatcher) {
        watcher = newWatcher;
    }

    Envelope envelope(FixVersion version) {
        return new Envelope(version, venue, login);
    }

    private void logOn(Note note, long timeMs) {
        boolean restart = note.own().isSet(Note.RESTART);
        dialect = Dialect.of(note.own());
        connected = true;
        if (restart) {
            sent.startAt(1);
            mayRestart = false;
            mustRestart = false;
        }
        number(Outbound.of(Type.LOGON, note.body()), timeMs);
        if (restart) {
            owed.forEach(message -> number(message, timeMs));
        }
        owed.clear();
    }

    private void number(Outbound message, long timeMs) {
        if (dialect != null && dialect.wants(message)) {
            sent.add(envelope(dialect.version())
                    .seal(message.type(), sent.next(), timeMs, dialect.adapt(message))
                    .toString()
                    .getBytes(ISO_8859_1));
        }
    }
}
