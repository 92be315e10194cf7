package dev.tontine.engine;

import org.agrona.DirectBuffer;

/** Receives SBE messages. The bytes are valid only until the call returns. */
@FunctionalInterface
public interface MessageSink {
    /** Receives one or more whole messages, end to end. Each is its 8-byte header and that header's block length. */
    void accept(DirectBuffer buffer, int offset, int length);
}
