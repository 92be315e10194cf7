package dev.tontine.client;

/** The state of a client's connection to the venue. */
public enum ConnectionState {
    /** The client has not logged in yet, and accepts no command. */
    CONNECTING,
    /** The client is logged in and hearing from the leader. */
    CONNECTED,
    /** The client has lost the leader and is looking for one. Commands are queued until it reconnects. */
    RECONNECTING,
    /** The client was closed, or the venue refused or ended its login. This is final. */
    CLOSED
}
