package dev.tontine.client;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.RequestsEncoder;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** The commands that the venue has not yet taken, framed as they go on the wire, so that any can be sent again. */
final class RequestQueue {
    /** The most that is kept. Beyond it, the sender is back-pressured. */
    static final int WINDOW_BYTES = 512 * 1024;

    private static final int BATCH_BYTES = 32 * 1024;

    // Twice the window, so that sliding the contents back to the start copies each byte at most once.
    private final UnsafeBuffer bytes = new UnsafeBuffer(new byte[2 * WINDOW_BYTES]);
    private int untakenOffset;
    private int unsentOffset;
    private int endOffset;
    private long lastTaken;
    private long lastSent;
    private long lastQueued;
    private int batchCount;
    private int batchLength;

    void startAfter(long request) {
        lastTaken = request;
        lastSent = request;
        lastQueued = request;
    }

    long lastTaken() {
        return lastTaken;
    }

    long lastQueued() {
        return lastQueued;
    }

    boolean hasUnsent() {
        return lastSent < lastQueued;
    }

    boolean hasInFlight() {
        return lastTaken < lastSent;
    }

    /** Copies a command in, unless the window is full. */
    boolean add(DirectBuffer command, int offset, int length) {
        int framedLength = Framing.COMMAND_PREFIX_LENGTH + length;
        if (endOffset - untakenOffset + framedLength > WINDOW_BYTES) {
            return false;
        }
        if (untakenOffset == endOffset || endOffset + framedLength > bytes.capacity()) {
            slideToStart();
        }
        bytes.putInt(endOffset, length, Framing.ORDER);
        bytes.putBytes(endOffset + Framing.COMMAND_PREFIX_LENGTH, command, offset, length);
        endOffset += framedLength;
        lastQueued++;
        return true;
    }

    /** Fills a message with as many unsent commands as suit one, or with none. {@link #batchSent} moves past them. */
    void writeBatch(RequestsEncoder message, boolean withCommands) {
        batchCount = 0;
        batchLength = 0;
        while (withCommands && unsentOffset + batchLength < endOffset) {
            int next = framedLengthAt(unsentOffset + batchLength);
            if (batchCount > 0 && batchLength + next > BATCH_BYTES) {
                break;
            }
            batchLength += next;
            batchCount++;
        }
        message.firstRequest(lastSent + 1).putCommands(bytes, unsentOffset, batchLength);
    }

    void batchSent() {
        unsentOffset += batchLength;
        lastSent += batchCount;
    }

    /** Forgets the commands up to a request. */
    void takenUpTo(long request) {
        for (; lastTaken < request; lastTaken++) {
            untakenOffset += framedLengthAt(untakenOffset);
        }
        if (lastSent < lastTaken) {
            rewind();
        }
    }

    /** Counts all that is not taken as unsent. */
    void rewind() {
        unsentOffset = untakenOffset;
        lastSent = lastTaken;
    }

    private int framedLengthAt(int offset) {
        return Framing.COMMAND_PREFIX_LENGTH + bytes.getInt(offset, Framing.ORDER);
    }

    private void slideToStart() {
        System.arraycopy(bytes.byteArray(), untakenOffset, bytes.byteArray(), 0, endOffset - untakenOffset);
        unsentOffset -= untakenOffset;
        endOffset -= untakenOffset;
        untakenOffset = 0;
    }
}
