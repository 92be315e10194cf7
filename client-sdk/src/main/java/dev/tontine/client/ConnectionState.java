package dev.tontine.client;

/** How a client stands with the venue. */
public enum ConnectionState {
    /** It has not logged in yet, and takes no command. */
    CONNECTING,
    /** It is logged in and hearing from the leader. */
    CONNECTED,
    /** It has lost the leader and is looking for one. Commands are kept, and sent when it has. */
    RECONNECTING,
    /** It was closed, or the venue refused or ended its login. This is final. */
    CLOSED
}
