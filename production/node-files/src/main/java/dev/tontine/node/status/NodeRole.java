package dev.tontine.node.status;

/** What a node is doing. */
public enum NodeRole {
    /** It is starting, or loading a snapshot. */
    STARTING,
    /** It is in an election, which includes replaying the log and catching up. */
    ELECTING,
    /** It follows a leader. */
    FOLLOWER,
    /** It leads. */
    LEADER,
    /** Its process is there, but has given no sign of life for two seconds. */
    UNRESPONSIVE,
    /** It has no process. */
    DOWN;

    /** Whether it is a working member of the cluster. */
    public boolean isActive() {
        return this == LEADER || this == FOLLOWER;
    }

    /** Its number on a status board. */
    public int code() {
        return ordinal();
    }
}
