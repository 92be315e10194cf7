package dev.tontine.gateway.session;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A session's sequence numbers and what it has sent. Only notes and the venue's reports move it, so every gateway that
 * reads the same reports comes to the same numbers and the same messages.
 */
public final class SequenceState implements AutoCloseable {
    /** Under format 1, how many fills a reset sends again by notes of their own: the latest. */
    private static final int MAX_RESENT_BY_NOTES = 10_000;

    /** A firm that logged out by itself at the release before is taken to have read what was this much older. */
    private static final long READ_BY_LOGOUT_MS = 60_000;

    // The tags of a checkpoint.
    private static final int OWED = 1;
    private static final int NEXT_INBOUND = 2;
    private static final int CONNECTED = 3;
    private static final int MAY_RESTART = 4;
    private static final int MUST_RESTART = 5;
    private static final int FIRST_UNSENT = 6;
    private static final int VENUE_CLOSED = 7;
    private static final int INBOUND_AT_NEW_DAY = 8;
    private static final int FORMAT = 9;
    private static final int OWED_FROM = 16;

    public final SentMessages sent;

    /** The last number that the connection has written. No note moves it. */
    int lastWritten;

    private final Outbound own = new Outbound();
    private final Fields body = new Fields();
    private Consumer<Note> watcher = note -> {};
    private @Nullable Dialect dialect;
    private Format format = Format.V1;
    private int nextInbound = 1;
    private boolean connected;
    private boolean mayRestart = true;
    private boolean mustRestart = true;
    private boolean venueClosed;
    private int inboundAtNewDay;

    /** While no firm is connected: the first number given since, which so has never been sent. */
    private int firstUnsent = 1;

    /** Under format 1, the marked contents from this position on are what a reset sends again. */
    private long owedFrom;

    /** Sequence state for a login that has never logged on. Its files will be in a directory, under a name. */
    public SequenceState(Path directory, String name) {
        sent = new SentMessages(directory, name);
    }

    /** Takes over a connection from a session that has left the log, and goes on with its numbers. */
    public void takeOver(SequenceState other) {
        dialect = other.dialect;
        watcher = other.watcher;
        connected = true;
        sent.discard(other.sent.next());
    }

    /** The dialect of the last logon, if there has been one. */
    public @Nullable Dialect dialect() {
        return dialect;
    }

    public Format format() {
        return format;
    }

    /** Whether the log has yet to show the end of the last connection. */
    public boolean isConnected() {
        return connected;
    }

    /** Whether the connection has written every message. */
    public boolean isAllWritten() {
        return lastWritten == sent.next() - 1;
    }

    /** Whether a note starts the numbers again for a new day. */
    public boolean startsDay(Note note) {
        return mayRestart && note.kind() == Note.Kind.LOGON && note.own().isSet(Note.RESTART);
    }

    /** Has each note shown to a watcher just before it takes effect. */
    public void watch(Consumer<Note> newWatcher) {
        watcher = newWatcher;
    }

    /** Moves to a later format, and never back. */
    public void useFormat(Format later) {
        format = later.compareTo(format) > 0 ? later : format;
    }

    /** Takes one of this login's own notes. */
    public void apply(Note note, long timeMs) {
        watcher.accept(note);
        nextInbound = note.nextInbound() > 0 ? note.nextInbound() : nextInbound;
        sent.confirm(note.own().number(Note.CONFIRMED));
        switch (note.kind()) {
            case LOGON -> logOn(note, timeMs);
            case ADMIN_MESSAGE -> onAdminMessage(note, timeMs);
            case END -> {
                disconnect();
                mayRestart |= note.own().isSet(Note.RESTART);
            }
            default -> {}
        }
    }

    /** Sends what the venue has to tell. */
    public void send(Outbound message, long timeMs) {
        boolean owed = !connected && (mayRestart || message.weight() == Outbound.Weight.FILL);
        boolean survives = owed || message.weight() == Outbound.Weight.FILL;
        add(message, timeMs, survives ? SentMessage.SURVIVES_RESET : 0, owed && format == Format.V1);
    }

    public void onClose() {
        mayRestart = true;
        venueClosed = true;
    }

    /** A trading day has begun. A firm that is connected has chosen its numbers for it already. */
    public void onNewDay() {
        mayRestart |= !connected;
        venueClosed = false;
        inboundAtNewDay = nextInbound;
    }

    /** Reports have been lost that may have held notes, so the next logon must start the numbers again. */
    public void forceRestart() {
        // What was lost may have been a connection, which sent what comes next too.
        firstUnsent = Integer.MAX_VALUE;
        connected = false;
        mayRestart = true;
        mustRestart = true;
    }

    /**
     * The notes that must follow a Logon that starts the numbers again under format 1. That format sends again only what
     * was made after a connection was seen to end, and gateways of the release before must number alike.
     */
    public List<Note> fillsToSendAgain(Dialect next, int fromNumber) {
        List<Note> notes = new ArrayList<>();
        sent.forEachUnconfirmed(MAX_RESENT_BY_NOTES, message -> {
            if (message.number >= fromNumber && !(sent.log().load(message) && message.position >= owedFrom)) {
                Fields fields = new Fields()
                        .flag(Tag.POSS_RESEND, !message.content.fields().has(Tag.POSS_RESEND));
                fields.addAll(message.content.fields());
                Fields echo = message.content.echo();
                for (int i = 0; i < echo.size(); i++) {
                    fields.add(echo.tagAt(i), echo, next.echoes(message.content, i, Format.V1) ? i : Fields.ABSENT);
                }
                notes.add(Note.of(Note.Kind.ADMIN_MESSAGE, 0, message.content.type(), fields));
            }
        });
        return notes;
    }

    /** Writes the first part of a segment's checkpoint. If it is whole, {@link #saveUnconfirmed} writes the last. */
    public void save(Consumer<Fields> checkpoint, boolean whole) {
        int[] owed = {0};
        forEachOwed(message -> owed[0]++);
        Fields head = new Fields().add(OWED, owed[0]);
        checkpoint.accept(whole ? sent.addTo(head.addAll(head())) : addDialect(head));
        forEachOwed(message -> message.content.save(checkpoint));
    }

    public void saveUnconfirmed(Consumer<Fields> checkpoint) {
        sent.saveUnconfirmed(checkpoint);
    }

    /** Starts a segment from its checkpoint, and says whether that has a last part for {@link #restoreUnconfirmed}. */
    public boolean restore(Lines checkpoint, String segmentName) {
        Fields head = new Fields().addAll(checkpoint.next());
        boolean whole = SentMessages.isIn(head);
        sent.startSegment(segmentName, head);
        takeUp(head);
        owedFrom = 0;
        if (!whole) {
            forceRestart();
        }
        for (long count = head.number(OWED); count > 0; count--) {
            long position = sent.store(own.restore(checkpoint), true, true);
            if (!whole && dialect != null) {
                sent.number(position, 0, SentMessage.flagsOf(dialect, format) | SentMessage.SURVIVES_RESET);
            }
        }
        return whole;
    }

    public void restoreUnconfirmed(Lines checkpoint) {
        sent.restoreUnconfirmed(checkpoint);
    }

    /** Writes its part of a local checkpoint, which refers to its files. */
    public void saveLocal(Consumer<Fields> checkpoint) {
        checkpoint.accept(head().add(OWED_FROM, owedFrom));
        sent.saveLocal(checkpoint);
    }

    /** Takes up a local checkpoint, and says whether its files are whole. */
    public boolean restoreLocal(Lines checkpoint) {
        Fields head = checkpoint.next();
        takeUp(head);
        owedFrom = head.number(OWED_FROM);
        return sent.restoreLocal(checkpoint);
    }

    /** Deletes the files of a session that is in no journal. */
    public void delete() {
        sent.discard(sent.next());
    }

    @Override
    public void close() {
        sent.close();
    }

    int nextInbound() {
        return nextInbound;
    }

    /**
     * Whether a Logon with a number, and no call for a reset, starts the numbers again.
     *
     * @param closedNow whether the venue says that it is closed. Its reports say so only if it closed after the first logon
     */
    boolean restartsAt(int number, boolean closedNow) {
        // A gateway that dies leaves its firms looking connected through the night.
        boolean silentToday = inboundAtNewDay == nextInbound;
        boolean startsAfresh = number == 1 && (closedNow || venueClosed || silentToday);
        return mustRestart || ((mayRestart || startsAfresh) && number < nextInbound);
    }

    private void logOn(Note note, long timeMs) {
        dialect = Dialect.of(note.own());
        int unsentFrom = connected ? Integer.MAX_VALUE : firstUnsent;
        boolean restart = note.own().isSet(Note.RESTART);
        Consumer<Consumer<SentMessage>> unconfirmed = sent.unconfirmed();
        connected = true;
        if (restart) {
            sent.restart();
            mayRestart = false;
            mustRestart = false;
            inboundAtNewDay = 0;
        }
        add(own.set(Type.LOGON, note.body(body)), timeMs, SentMessage.SESSION_LEVEL, false);
        Dialect now = dialect;
        if (restart && now != null) {
            int flags = SentMessage.flagsOf(now, format) | SentMessage.SURVIVES_RESET;
            if (format == Format.V1) {
                forEachOwed(message -> {
                    if (now.wants(message.content)) {
                        sent.number(message.position, timeMs, flags);
                    }
                });
            } else {
                unconfirmed.accept(message -> {
                    boolean perhapsSent = message.number < unsentFrom || message.has(SentMessage.POSS_RESEND);
                    sent.number(message.position, timeMs, flags | (perhapsSent ? SentMessage.POSS_RESEND : 0));
                });
            }
        }
        owedFrom = sent.log().length();
    }

    private void onAdminMessage(Note note, long timeMs) {
        String type = note.type();
        int flags = Type.isSessionLevel(type)
                ? SentMessage.SESSION_LEVEL
                : type.equals(Type.EXECUTION_REPORT) ? SentMessage.SURVIVES_RESET : 0;
        add(own.set(type, note.body(body)), timeMs, flags, false);
        if (type.equals(Type.LOGOUT)) {
            disconnect();
            // The release before kept no confirmations. Without this, the first reset would repeat its whole day.
            if (format == Format.V1 && !note.own().has(Note.CONFIRMED) && !body.has(Tag.TEXT)) {
                sent.confirmMadeBefore(timeMs - READ_BY_LOGOUT_MS);
            }
        }
    }

    private void disconnect() {
        if (connected) {
            connected = false;
            firstUnsent = sent.next();
            owedFrom = sent.log().length();
        }
    }

    private void add(Outbound message, long timeMs, int flags, boolean owed) {
        boolean wanted = dialect != null && dialect.wants(message);
        if (wanted || owed) {
            long position =
                    sent.store(message, !connected || requireNonNull(dialect).extended(), owed);
            if (wanted) {
                sent.number(position, timeMs, flags | SentMessage.flagsOf(requireNonNull(dialect), format));
            }
        }
    }

    private void forEachOwed(Consumer<SentMessage> action) {
        SentMessage message = new SentMessage();
        long end = format == Format.V1 ? sent.log().length() : 0;
        for (message.position = owedFrom; message.position < end; message.position += message.length) {
            if (sent.log().load(message)) {
                action.accept(message);
            }
        }
    }

    private Fields head() {
        Fields head = new Fields()
                .add(FORMAT, format.number())
                .add(NEXT_INBOUND, nextInbound)
                .flag(CONNECTED, connected)
                .flag(MAY_RESTART, mayRestart)
                .flag(MUST_RESTART, mustRestart)
                .add(FIRST_UNSENT, firstUnsent)
                .flag(VENUE_CLOSED, venueClosed)
                .add(INBOUND_AT_NEW_DAY, inboundAtNewDay);
        return addDialect(head);
    }

    private Fields addDialect(Fields head) {
        return dialect == null ? head : dialect.addTo(head);
    }

    private void takeUp(Fields head) {
        dialect = Dialect.of(head);
        format = Format.of(Math.max(1, head.number(FORMAT)));
        nextInbound = (int) Math.max(1, head.number(NEXT_INBOUND));
        connected = head.isSet(CONNECTED);
        mayRestart = head.isSet(MAY_RESTART);
        mustRestart = head.isSet(MUST_RESTART);
        firstUnsent = (int) head.number(FIRST_UNSENT);
        venueClosed = head.isSet(VENUE_CLOSED);
        inboundAtNewDay = (int) head.number(INBOUND_AT_NEW_DAY);
    }
}
