package dev.tontine.node.state;

/** What becomes of a login's session, besides its closing. */
public enum SessionChange {
    LOGGED_IN,
    /** Another client has logged in under its name. */
    TAKEN_OVER,
    LOGGED_OUT,
    ENDED_BY_AN_OPERATOR
}
