package dev.tontine.client.internal;

import dev.tontine.schema.session.Framing;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;

/** Fixed-length SBE messages end to end, added at the back and taken from the front. It grows as needed. */
public final class MessageQueue {
    private static final int KEPT_CAPACITY = 4 << 20;

    private ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
    private int head;
    private int tail;

    /** The buffer that holds the messages. Adding to the queue may replace it, and move them. */
    public MutableDirectBuffer buffer() {
        return buffer;
    }

    /** Where the first message starts. */
    public int head() {
        return head;
    }

    /** The total length of the queued messages. */
    public int length() {
        return tail - head;
    }

    /** Whether no message is queued. */
    public boolean isEmpty() {
        return head == tail;
    }

    /** Makes room at the back, and returns where that starts. The room is not zeroed. */
    public int claim(int length) {
        if (isEmpty()) {
            clear();
        } else if (head > length() && tail + length > buffer.capacity()) {
            buffer.putBytes(0, buffer, head, length());
            tail -= head;
            head = 0;
        }
        buffer.checkLimit(tail + length);
        tail += length;
        return tail - length;
    }

    /** Copies whole messages to the back. */
    public void add(DirectBuffer messages, int offset, int length) {
        int to = claim(length);
        buffer.putBytes(to, messages, offset, length);
    }

    /** Takes the first message, and returns where it starts. Its bytes stay until something is added. */
    public int take() {
        int offset = head;
        head += Framing.messageLength(buffer, offset);
        return offset;
    }

    /** Empties the queue, and frees the memory that a burst took. */
    public void clear() {
        head = 0;
        tail = 0;
        if (buffer.capacity() > KEPT_CAPACITY) {
            buffer = new ExpandableArrayBuffer();
        }
    }

    /** Counts the messages in a range of bytes, or returns -1 if the last is truncated. */
    public static int count(DirectBuffer messages, int offset, int length) {
        int count = 0;
        int next = offset;
        for (; next + Framing.HEADER_LENGTH <= offset + length; count++) {
            next += Framing.messageLength(messages, next);
        }
        return next == offset + length ? count : -1;
    }
}
