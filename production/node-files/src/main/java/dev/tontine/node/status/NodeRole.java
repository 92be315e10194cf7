package dev.tontine.node.status;

/** What a node is doing. */
public enum NodeRole {
    /** Starting, or loading a snapshot. */
    STARTING,
    /** In an election, which includes replaying the log and catching up. */
    ELECTING,
    FOLLOWER,
    LEADER,
    /** The process exists, but has posted no heartbeat for two seconds. */
    UNRESPONSIVE,
    /** There is no process. */
    DOWN;

    /** Whether the node is a working member of the cluster. */
    public boolean isActive() {
        return this == LEADER || this == FOLLOWER;
    }

    /** The role's number on a status board. */
    public int code() {
        return ordinal();
    }
}
