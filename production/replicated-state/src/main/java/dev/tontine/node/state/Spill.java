package dev.tontine.node.state;

import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Where a leader keeps one session's packed reports that the history has had to drop before they were sent. It is a
 * queue of messages, and no part of the replicated state.
 */
public interface Spill {
    /** Keeps nothing. */
    Spill NONE = new Spill() {
        @Override
        public boolean add(long firstReport, DirectBuffer packed, int length) {
            return false;
        }

        @Override
        public @Nullable Message peek() {
            return null;
        }

        @Override
        public void remove() {}
    };

    /** Consecutive reports, which fill the buffer. */
    record Message(long firstReport, DirectBuffer packed) {}

    /** Returns false if there is no room. */
    boolean add(long firstReport, DirectBuffer packed, int length);

    /** The oldest message, if any. It is valid until {@link #remove}. */
    @Nullable
    Message peek();

    void remove();
}
