package dev.tontine.gateway.entry;

import org.agrona.DirectBuffer;

/** Where a session's requests go. */
public interface Venue {
    /** The number that the next request will have. */
    long nextRequest();

    /** Sends what {@link Draft#seal} gave. */
    void send(DirectBuffer request);

    /** Whether the gateway has the memory for more of this session's orders. */
    boolean hasMemory();

    long nowMs();
}
