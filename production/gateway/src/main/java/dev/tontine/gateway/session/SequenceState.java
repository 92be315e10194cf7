package dev.tontine.gateway.session;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A session's sequence numbers and sent messages. Only notes and the venue's reports change them, so every gateway that
 * reads the same reports arrives at the same numbers and the same messages.
 */
public final class SequenceState implements AutoCloseable {
    /** Under format 1, how many of the latest fills a reset sends again as notes of their own. */
    private static final int MAX_RESENT_BY_NOTES = 10_000;

    /** A firm that logged out of a 0.2.0 gateway by itself is assumed to have read every message at least this old. */
    private static final long READ_BY_LOGOUT_MS = 60_000;

    // The tags of a checkpoint.
    private static final int OWED = 1;
    private static final int NEXT_INBOUND = 2;
    private static final int CONNECTED = 3;
    private static final int MAY_RESET = 4;
    private static final int MUST_RESET = 5;
    private static final int FIRST_UNSENT = 6;
    private static final int VENUE_CLOSED = 7;
    private static final int INBOUND_AT_NEW_DAY = 8;
    private static final int FORMAT = 9;
    private static final int OWED_FROM = 16;

    public final SentMessages sent;

    /** The last sequence number written to the connection. Notes do not change it. */
    int lastWritten;

    private final Outbound outbound = new Outbound();
    private final Fields body = new Fields();
    private Consumer<Note> watcher = note -> {};
    private @Nullable Dialect dialect;
    private Format format = Format.V1;
    private int nextInbound = 1;
    private boolean connected;
    private boolean mayReset = true;
    private boolean mustReset = true;
    private boolean venueClosed;
    private int inboundAtNewDay;

    /** While the firm is disconnected, the first sequence number assigned since, which has therefore never been sent. */
    private int firstUnsent = 1;

    /** Under format 1, a reset sends again the marked contents from this position on. They are "owed" to the firm. */
    private long owedFrom;

    /** Sequence state for a login that has never logged on. {@code name} is the stem of its files' names. */
    public SequenceState(Path directory, String name) {
        sent = new SentMessages(directory, name);
    }

    /** Takes over the connection and the sequence numbers of a session that has left the cluster's log. */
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

    /** Whether a note resets the sequence numbers for a new day. */
    public boolean startsDay(Note note) {
        return mayReset
                && note.kind() == Note.Kind.LOGON
                && note.gatewayFields().isSet(Note.RESET);
    }

    /** Sets the watcher that sees each note just before it takes effect. */
    public void watch(Consumer<Note> newWatcher) {
        watcher = newWatcher;
    }

    /** Moves to a later format, and never back. */
    public void useFormat(Format later) {
        format = later.compareTo(format) > 0 ? later : format;
    }

    /** Applies one of this login's own notes. */
    public void apply(Note note, long timeMs) {
        watcher.accept(note);
        nextInbound = note.nextInbound() > 0 ? note.nextInbound() : nextInbound;
        sent.confirm(note.gatewayFields().number(Note.CONFIRMED));
        switch (note.kind()) {
            case LOGON -> logOn(note, timeMs);
            case ADMIN_MESSAGE -> onAdminMessage(note, timeMs);
            case END -> {
                disconnect();
                mayReset |= note.gatewayFields().isSet(Note.RESET);
            }
            default -> {}
        }
    }

    /** Stores and numbers an application message from the venue. */
    public void send(Outbound message, long timeMs) {
        boolean owed = !connected && (mayReset || message.weight() == Outbound.Weight.FILL);
        boolean survives = owed || message.weight() == Outbound.Weight.FILL;
        add(message, timeMs, survives ? SentMessage.SURVIVES_RESET : 0, owed && format == Format.V1);
    }

    public void onClose() {
        mayReset = true;
        venueClosed = true;
    }

    /** Starts a trading day. A connected firm has already chosen its sequence numbers for it. */
    public void onNewDay() {
        mayReset |= !connected;
        venueClosed = false;
        inboundAtNewDay = nextInbound;
    }

    /** Makes the next logon reset the sequence numbers, because lost reports may have included notes. */
    public void forceReset() {
        // The lost notes may have opened a connection, in which case the following messages were sent too.
        firstUnsent = Integer.MAX_VALUE;
        connected = false;
        mayReset = true;
        mustReset = true;
    }

    /**
     * The notes that must follow a Logon that resets the sequence numbers under format 1. That format itself sends
     * again only what was created after a connection was seen to end, and a 0.2.0 gateway must assign the same numbers.
     */
    public List<Note> fillsToSendAgain(Dialect next, int fromNumber) {
        List<Note> notes = new ArrayList<>();
        sent.unconfirmed(MAX_RESENT_BY_NOTES).accept(message -> {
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

    /** Writes the first part of a segment checkpoint. A full one ends with {@link SentMessages#saveUnconfirmed}. */
    public void save(Consumer<Fields> checkpoint, boolean full) {
        int[] owed = {0};
        forEachOwed(message -> owed[0]++);
        Fields head = new Fields().add(OWED, owed[0]);
        checkpoint.accept(full ? sent.addTo(head.addAll(head())) : addDialect(head));
        forEachOwed(message -> message.content.save(checkpoint));
    }

    /** Starts a segment from its checkpoint, and returns whether that ends with unconfirmed messages. */
    public boolean restore(Lines checkpoint, String segmentName) {
        Fields head = new Fields().addAll(checkpoint.next());
        boolean full = SentMessages.isIn(head);
        sent.startSegment(segmentName, head);
        restoreHead(head);
        owedFrom = 0;
        if (!full) {
            forceReset();
        }
        for (long count = head.number(OWED); count > 0; count--) {
            long position = sent.store(outbound.restore(checkpoint), true, true);
            if (!full && dialect != null) {
                sent.number(position, 0, SentMessage.flagsOf(dialect, format) | SentMessage.SURVIVES_RESET);
            }
        }
        return full;
    }

    /** Writes the sequence state's part of a local checkpoint, which refers to its files. */
    public void saveLocal(Consumer<Fields> checkpoint) {
        checkpoint.accept(head().add(OWED_FROM, owedFrom));
        sent.saveLocal(checkpoint);
    }

    /** Loads a local checkpoint, and returns whether its files are complete. */
    public boolean restoreLocal(Lines checkpoint) {
        Fields head = checkpoint.next();
        restoreHead(head);
        owedFrom = head.number(OWED_FROM);
        return sent.restoreLocal(checkpoint);
    }

    /** Deletes the files of a session that has no journal. */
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
     * Whether a Logon with this MsgSeqNum, and without ResetSeqNumFlag, resets the sequence numbers.
     *
     * @param closedNow whether the venue is closed. The reports show that only if it closed after the login's first logon
     */
    boolean resetsAt(int number, boolean closedNow) {
        // A gateway that dies leaves its firms looking connected through the night.
        boolean silentToday = inboundAtNewDay == nextInbound;
        boolean startsAfresh = number == 1 && (closedNow || venueClosed || silentToday);
        return mustReset || ((mayReset || startsAfresh) && number < nextInbound);
    }

    private void logOn(Note note, long timeMs) {
        dialect = Dialect.of(note.gatewayFields());
        int unsentFrom = connected ? Integer.MAX_VALUE : firstUnsent;
        boolean reset = note.gatewayFields().isSet(Note.RESET);
        Consumer<Consumer<SentMessage>> unconfirmed = sent.unconfirmed(Integer.MAX_VALUE);
        connected = true;
        if (reset) {
            sent.reset();
            mayReset = false;
            mustReset = false;
            inboundAtNewDay = 0;
        }
        add(outbound.set(MsgType.LOGON, note.body(body)), timeMs, SentMessage.SESSION_LEVEL, false);
        Dialect now = dialect;
        if (reset && now != null) {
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
        int flags = MsgType.isSessionLevel(type)
                ? SentMessage.SESSION_LEVEL
                : type.equals(MsgType.EXECUTION_REPORT) ? SentMessage.SURVIVES_RESET : 0;
        add(outbound.set(type, note.body(body)), timeMs, flags, false);
        if (type.equals(MsgType.LOGOUT)) {
            disconnect();
            // 0.2.0 kept no confirmations. Without this, the first reset would repeat the firm's whole day.
            if (format == Format.V1 && !note.gatewayFields().has(Note.CONFIRMED) && !body.has(Tag.TEXT)) {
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
                .flag(MAY_RESET, mayReset)
                .flag(MUST_RESET, mustReset)
                .add(FIRST_UNSENT, firstUnsent)
                .flag(VENUE_CLOSED, venueClosed)
                .add(INBOUND_AT_NEW_DAY, inboundAtNewDay);
        return addDialect(head);
    }

    private Fields addDialect(Fields head) {
        return dialect == null ? head : dialect.addTo(head);
    }

    private void restoreHead(Fields head) {
        dialect = Dialect.of(head);
        format = Format.of(Math.max(1, head.number(FORMAT)));
        nextInbound = (int) Math.max(1, head.number(NEXT_INBOUND));
        connected = head.isSet(CONNECTED);
        mayReset = head.isSet(MAY_RESET);
        mustReset = head.isSet(MUST_RESET);
        firstUnsent = (int) head.number(FIRST_UNSENT);
        venueClosed = head.isSet(VENUE_CLOSED);
        inboundAtNewDay = (int) head.number(INBOUND_AT_NEW_DAY);
    }
}
