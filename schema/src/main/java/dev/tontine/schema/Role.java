package dev.tontine.schema;

/** What a login may do. It belongs to a command's sender, so no command or event carries it. */
public enum Role {
    /** Enters and sees its own firm's orders. */
    TRADER,
    /** Sends away quotes, the tape and listing notices. */
    FEED,
    /** Is sent routes, and answers them. */
    ROUTER,
    /** Does anything, for any firm. */
    OPERATOR,
    /** Watches and queries, but changes nothing. */
    DROP_COPY
}
