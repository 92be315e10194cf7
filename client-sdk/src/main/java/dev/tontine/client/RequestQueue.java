package dev.tontine.client;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.Packer;
import dev.tontine.schema.session.RequestsEncoder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The commands that the venue has not yet acknowledged, packed as they go on the wire, so that any can be resent. They
 * are stored in runs, and each run is packed independently. A run is always sent whole: the venue skips any command in
 * it that it already has. A note and its command are one request, and share a run so that they travel together.
 */
final class RequestQueue {
    /** The most bytes that are queued. Beyond this, the sender is back-pressured. */
    static final int WINDOW_BYTES = 512 * 1024;

    /** The most commands that are kept. The reports of many more would make the venue pause the login. */
    static final int WINDOW_COMMANDS = 50_000;

    // With its headers, a message of this much fits one datagram on loopback.
    private static final int BATCH_BYTES = 15 * 1024;

    // A run's header is two ints: its length, header included, and its count of commands.
    private static final int RUN_COUNT = Integer.BYTES;
    private static final int RUN_HEAD_LENGTH = 2 * Integer.BYTES;
    private static final int NO_RUN = -1;

    private final GrowingBuffer storage;
    private final UnsafeBuffer bytes;
    private final Packer packer = new Packer();
    private int untakenOffset;
    private int unsentOffset;
    private int openRunOffset = NO_RUN;
    private int endOffset;
    private long lastOfTakenRuns;
    private long lastTaken;
    private long lastSent;
    private long lastQueued;
    private int batchCount;
    private int batchEndOffset;

    RequestQueue(boolean hosted) {
        storage = new GrowingBuffer(2 * WINDOW_BYTES, hosted);
        bytes = storage.bytes;
    }

    void startAfter(long request) {
        lastOfTakenRuns = request;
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
        command.boundsCheck(offset, length);
        if (!makeRoom(Packer.roomFor(length))) {
            return false;
        }
        endRequest(packer.pack(command, offset, length, bytes, endOffset));
        return true;
    }

    /** Copies in a note and its command, each at offset 0, as one request, unless the window is full. */
    boolean addPair(DirectBuffer note, int noteLength, DirectBuffer command, int commandLength) {
        note.boundsCheck(0, noteLength);
        command.boundsCheck(0, commandLength);
        if (!makeRoom(Packer.roomFor(noteLength) + Packer.roomFor(commandLength))) {
            return false;
        }
        int commandAt = packer.pack(note, 0, noteLength, bytes, endOffset);
        endRequest(packer.pack(command, 0, commandLength, bytes, commandAt));
        return true;
    }

    /** The most bytes of commands that {@link #writeBatch} would write now. */
    int maxBatchLength() {
        return hasUnsent() ? Math.min(endOffset - unsentOffset, Math.max(BATCH_BYTES, bytes.getInt(unsentOffset))) : 0;
    }

    /** Fills a message with as many unsent runs as fit, or with none. {@link #batchSent} moves past them. */
    void writeBatch(RequestsEncoder message, boolean withCommands) {
        MutableDirectBuffer buffer = message.firstRequest(lastSent + 1).buffer();
        int lengthAt = message.limit();
        int start = lengthAt + RequestsEncoder.commandsHeaderLength();
        int length = 0;
        batchCount = 0;
        batchEndOffset = unsentOffset;
        while (withCommands && batchEndOffset < endOffset) {
            int runLength = bytes.getInt(batchEndOffset) - RUN_HEAD_LENGTH;
            if (batchCount > 0 && length + runLength > BATCH_BYTES) {
                break;
            }
            buffer.putBytes(start + length, bytes, batchEndOffset + RUN_HEAD_LENGTH, runLength);
            length += runLength;
            batchCount += countAt(batchEndOffset);
            batchEndOffset += RUN_HEAD_LENGTH + runLength;
        }
        buffer.putInt(lengthAt, length, Framing.ORDER);
        message.limit(start + length);
    }

    void batchSent() {
        unsentOffset = batchEndOffset;
        lastSent += batchCount;
        if (unsentOffset == endOffset) {
            openRunOffset = NO_RUN;
        }
    }

    /** Forgets the commands up to a request. */
    void takenUpTo(long request) {
        lastTaken = request;
        while (untakenOffset < endOffset && lastOfTakenRuns + countAt(untakenOffset) <= request) {
            lastOfTakenRuns += countAt(untakenOffset);
            untakenOffset += bytes.getInt(untakenOffset);
        }
        if (untakenOffset == endOffset) {
            openRunOffset = NO_RUN;
        }
        if (lastSent < lastOfTakenRuns) {
            rewind();
        }
    }

    /** Marks as unsent every run that the venue has not acknowledged in full. */
    void rewind() {
        unsentOffset = untakenOffset;
        lastSent = lastOfTakenRuns;
    }

    /** Leaves a run open with room for a request, unless the window is full. */
    private boolean makeRoom(int packedLength) {
        int maxLength = RUN_HEAD_LENGTH + packedLength;
        if (endOffset - untakenOffset + maxLength > WINDOW_BYTES || lastQueued - lastTaken >= WINDOW_COMMANDS) {
            return false;
        }
        if (untakenOffset == endOffset || endOffset + maxLength > bytes.capacity()) {
            slideToStart();
            // Twice the contents, so that sliding them back to the start copies each byte at most once.
            storage.ensureCapacity(2 * (endOffset + maxLength));
        }
        if (openRunOffset == NO_RUN || endOffset - openRunOffset + maxLength > BATCH_BYTES) {
            startRun();
        }
        return true;
    }

    private void endRequest(int end) {
        endOffset = end;
        bytes.putInt(openRunOffset, endOffset - openRunOffset);
        bytes.putInt(openRunOffset + RUN_COUNT, countAt(openRunOffset) + 1);
        lastQueued++;
    }

    private void startRun() {
        packer.startOver();
        openRunOffset = endOffset;
        bytes.putInt(openRunOffset + RUN_COUNT, 0);
        endOffset += RUN_HEAD_LENGTH;
    }

    private int countAt(int runOffset) {
        return bytes.getInt(runOffset + RUN_COUNT);
    }

    private void slideToStart() {
        System.arraycopy(bytes.byteArray(), untakenOffset, bytes.byteArray(), 0, endOffset - untakenOffset);
        unsentOffset -= untakenOffset;
        openRunOffset -= openRunOffset == NO_RUN ? 0 : untakenOffset;
        endOffset -= untakenOffset;
        untakenOffset = 0;
    }
}
