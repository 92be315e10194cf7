package dev.tontine.node.state;

import dev.tontine.engine.CommandFilter;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.session.Flow;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.RequestsDecoder;
import dev.tontine.schema.session.Unpacker;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Applies the commands of a {@code Requests} message. Only the login's next request number is accepted, so each command
 * is applied once.
 */
final class RequestReader implements CommandFilter {
    // Enough for the engine to look ahead in, and small enough to stay in the L1 cache.
    private static final int BATCH_BYTES = 8 * 1024;

    private final RequestsDecoder requests = new RequestsDecoder();
    private final Unpacker commands = new Unpacker();
    private final Limits limits;
    private final Dispatcher dispatcher;
    private final UnsafeBuffer batch = new UnsafeBuffer(new byte[2 * BATCH_BYTES]);
    private final Note note = new Note();
    private final UnsafeBuffer heldNote = new UnsafeBuffer(new byte[BATCH_BYTES]);
    private @Nullable Login sender;
    private long nowNs;
    private long nextRequest;
    private boolean skipping;
    private boolean atNotedRequest;
    private NextRecord nextRecord = NextRecord.REQUEST;
    private int heldNoteLength;
    private boolean cancelDue;

    private enum NextRecord {
        REQUEST,
        /** The command of the held note. The two are one request. */
        NOTED_COMMAND,
        /** The command of a malformed note. The note's rejection answers for both. */
        REJECTED_COMMAND
    }

    RequestReader(Limits limits, Dispatcher dispatcher) {
        this.limits = limits;
        this.dispatcher = dispatcher;
    }

    void read(Login login, long timeNs, DirectBuffer message, int offset, int length) {
        requests.wrap(message, offset + Framing.HEADER_LENGTH, RequestsDecoder.BLOCK_LENGTH, 0);
        int start = requests.limit() + RequestsDecoder.commandsHeaderLength();
        int end = offset + length;
        if (start > end || requests.commandsLength() != end - start) {
            boolean oversized = start <= end && Integer.compareUnsigned(requests.commandsLength(), end - start) < 0;
            dispatcher.reject(login, oversized ? RejectDetail.OVERSIZED : RejectDetail.TRUNCATED, timeNs);
            return;
        }
        login.history.acknowledge(Math.max(requests.lastReportSeen(), login.history.acknowledged()));
        login.history.dropAcknowledgedBeyond(limits.keptBlocks());
        sender = login;
        nowNs = timeNs;
        nextRequest = requests.firstRequest();
        skipping = false;
        nextRecord = NextRecord.REQUEST;
        commands.wrap(message, start, end);
        for (int filled = fillBatch(); (filled > 0 || atNotedRequest) && !skipping; filled = fillBatch()) {
            applyBatch(login, filled);
            if (atNotedRequest) {
                applyNotedRequest(login);
            }
        }
        // A Note that lacks its command goes to the engine, which rejects it as malformed.
        if (nextRecord == NextRecord.NOTED_COMMAND && acceptsNext(login)) {
            dispatcher.applyAlone(login, timeNs, heldNote, heldNoteLength);
        }
        if (!skipping && !commands.isAtEnd()) {
            dispatcher.reject(login, RejectDetail.TRUNCATED, timeNs);
        }
    }

    /** Whether the engine should apply a record of the batch. A valid {@code Note} is handled here instead. */
    @Override
    public boolean admits(int offset, int length) {
        Login login = Objects.requireNonNull(sender);
        if (nextRecord != NextRecord.REQUEST) {
            return admitsNotedCommand(login, offset, length);
        } else if (Note.isNote(batch, offset, length)
                && dispatcher.acceptsNotesFrom(login)
                && readNote(login, offset, length)) {
            return false;
        }
        boolean taken = acceptsNext(login);
        if (taken) {
            dispatcher.beginNextRequest(login, nowNs, batch, offset, length);
        }
        return taken;
    }

    /** Accepts a {@code Note}, or holds it for its command. Returns false if it is malformed, for the engine to reject. */
    private boolean readNote(Login login, int offset, int length) {
        // Copy the note: its command may be in the next batch, which overwrites this one.
        ensureCapacity(heldNote, length);
        heldNote.putBytes(0, batch, offset, length);
        heldNoteLength = length;
        boolean wellFormed = note.wrapNote(heldNote, length);
        boolean hasCommand = note.options.hasCommand();
        boolean disconnected = note.options.disconnected();
        boolean valid = wellFormed && (!disconnected || (!hasCommand && login.role == LoginRole.TRADER));
        if (hasCommand) {
            nextRecord = valid ? NextRecord.NOTED_COMMAND : NextRecord.REJECTED_COMMAND;
        } else if (valid && acceptsNext(login)) {
            dispatcher.beginNote(login, nowNs, note);
            cancelDue = disconnected;
        }
        return valid;
    }

    private boolean admitsNotedCommand(Login login, int offset, int length) {
        boolean taken = nextRecord == NextRecord.NOTED_COMMAND && acceptsNext(login);
        nextRecord = NextRecord.REQUEST;
        if (taken) {
            dispatcher.beginNote(login, nowNs, note);
            dispatcher.beginNotedCommand(login, nowNs, note, batch, offset, length);
        }
        return taken;
    }

    private void applyBatch(Login login, int length) {
        if (length > 0) {
            dispatcher.applyRequests(login, nowNs, batch, length, this);
        }
        if (cancelDue) {
            cancelDue = false;
            dispatcher.cancelOnDisconnect(login, nowNs);
        }
    }

    private void applyNotedRequest(Login login) {
        // Have the engine reject a NotedRequest in place of a Note's command, or from a login that has ever sent a
        // Note: the older gateway that sends NotedRequests cannot read Notes.
        if (nextRecord != NextRecord.REQUEST || login.noteTaken) {
            applyBatch(login, appendAt(0));
        } else if (acceptsNext(login)) {
            dispatcher.applyNotedRequest(login, nowNs, note, batch, unpackTo(0));
        }
    }

    private boolean acceptsNext(Login login) {
        long request = nextRequest++;
        if (skipping || request <= login.lastRequest) {
            return false;
        }
        dispatcher.endRequest();
        skipping = request != login.lastRequest + 1 || login.flow(limits) == Flow.PAUSED;
        login.mustResend = skipping;
        return !skipping;
    }

    /** Unpacks the records up to the next {@code NotedRequest}, and returns their length. */
    private int fillBatch() {
        int filled = 0;
        atNotedRequest = false;
        while (filled < BATCH_BYTES && commands.next()) {
            if (Note.isNotedRequest(commands.buffer(), commands.offset(), commands.length())) {
                atNotedRequest = true;
                break;
            }
            filled = appendAt(filled);
            // End the batch here: the cancel is the node's own command, and a batch has one sender.
            if (Note.isDisconnect(commands.buffer(), commands.offset(), commands.length())) {
                break;
            }
        }
        return filled;
    }

    /** Copies the current record into the batch with the length prefix that the engine expects, and returns its end. */
    private int appendAt(int lengthAt) {
        int end = unpackTo(lengthAt + Integer.BYTES);
        batch.putInt(lengthAt, commands.length(), Framing.ORDER);
        return end;
    }

    /** Copies the current record into the batch, and returns its end. */
    private int unpackTo(int start) {
        int end = start + commands.length();
        ensureCapacity(batch, end);
        batch.putBytes(start, commands.buffer(), commands.offset(), commands.length());
        return end;
    }

    private static void ensureCapacity(UnsafeBuffer buffer, int length) {
        if (length > buffer.capacity()) {
            buffer.wrap(Arrays.copyOf(buffer.byteArray(), 2 * length));
        }
    }
}
