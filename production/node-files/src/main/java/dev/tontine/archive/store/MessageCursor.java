package dev.tontine.archive.store;

import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Iterates over a recording's messages, reassembling fragmented ones. The bytes are valid until the next move. */
final class MessageCursor {
    private static final int NONE_BEGUN = -1;

    /** On the current message's last frame. */
    final FrameCursor frames;

    private final ExpandableArrayBuffer fragments = new ExpandableArrayBuffer();
    private final UnsafeBuffer assembled = new UnsafeBuffer(0, 0);
    private boolean fragmented;
    private int length;

    MessageCursor(Recording recording, long from) {
        frames = new FrameCursor(recording, from);
    }

    /** Moves to the next message. Like a node, it skips a message that a dying leader left without its last fragment. */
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
                throw frames.damaged("the frame continues a message that never began");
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
}
