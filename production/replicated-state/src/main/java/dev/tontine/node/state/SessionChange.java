package dev.tontine.node.state;

/** What happens to a login's session, other than its closing. */
public enum SessionChange {
    LOGGED_IN,
    /** Another client has logged in under the same name. */
    TAKEN_OVER,
    LOGGED_OUT,
    ENDED_BY_AN_OPERATOR
}
