package dev.tontine.archive.store;

import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Walks a recording's messages, putting fragmented ones together. Bytes are valid until the next move. */
final class MessageCursor {
    private static final int NONE_BEGUN = -1;

    private final FrameCursor frames;
    private final ExpandableArrayBuffer fragments = new ExpandableArrayBuffer();
    private final UnsafeBuffer assembled = new UnsafeBuffer(0, 0);
    private boolean fragmented;
    private int length;

    MessageCursor(Recording recording, long from) {
        frames = new FrameCursor(recording, from);
    }

    /** Moves on. As a node does, it passes over a message that a dying leader left without its last fragment. */
    boolean next() {
        int gathered = NONE_BEGUN;
        while (frames.next()) {
            fragmented = !(frames.beginsMessage() && frames.endsMessage());
            if (!fragmented) {
                length = frames.payloadLength();
                return true;
            }
            gathered = frames.beginsMessage() ? 0 : gathered;
            if (gathered == NONE_BEGUN) {
                throw damaged("the frame continues a message that never began");
            }
            fragments.putBytes(gathered, frames.bytes, frames.payloadOffset(), frames.payloadLength());
            gathered += frames.payloadLength();
            if (frames.endsMessage()) {
                length = gathered;
                assembled.wrap(fragments.byteArray());
                return true;
            }
        }
        return false;
    }

    UnsafeBuffer bytes() {
        return fragmented ? assembled : frames.bytes;
    }

    int offset() {
        return fragmented ? 0 : frames.payloadOffset();
    }

    int length() {
        return length;
    }

    /** The position just after the message. */
    long end() {
        return frames.end();
    }

    int checksum() {
        return frames.checksum();
    }

    DamageException damaged(String fault) {
        return frames.damaged(fault);
    }
}
