package dev.tontine.node.status;

/** A number on a node's {@link StatusBoard}. Counts are of this process, and include the log that it replayed. */
public enum Gauge {
    /** The process id. */
    PID,
    /** When the node last showed that it is running, in milliseconds since 1970. */
    HEARTBEAT_MS,
    /** The code of its {@link NodeRole}. */
    ROLE,
    /** The leadership term. */
    TERM,
    /** How far the log is committed, as far as this node knows. */
    COMMIT_POSITION,
    /** Errors and warnings from Aeron and the service. An election counts as one. */
    ERRORS,
    /** Snapshots completed. */
    SNAPSHOTS,
    /** How far the log is applied. {@link StatusBoard#progress} reads this and the next three as one. */
    APPLIED_POSITION,
    /** The cluster time there. */
    APPLIED_TIME_NS,
    /** The engine's events since the venue was new. */
    EVENT_COUNT,
    /** Their running hash. */
    EVENT_HASH,
    /** Odd while the four above are being changed. */
    PROGRESS_VERSION,
    /** Commands applied. */
    COMMANDS,
    /** Logins that have a session. */
    CLIENTS,
    /** Live orders, quote sides and commitments. */
    LIVE_ORDERS,
    /** The log position of the last snapshot taken or loaded, or 0. */
    SNAPSHOT_POSITION,
    /** Its cluster time. */
    SNAPSHOT_TIME_NS,
    /** Its state hash. */
    SNAPSHOT_HASH,
    /** The longest that a command waited here for its answer while the last snapshot was made. */
    SNAPSHOT_PAUSE_NS,
    /** The engine's state hash, when last asked for. */
    STATE_HASH,
    /** The applied position that the state hash is of. */
    STATE_HASH_POSITION,
    /** Set to 1 from outside, to have the state hashed once the node is idle. */
    STATE_HASH_WANTED,
    /** Set to 1 from outside, to have the leader mark a place for a snapshot. */
    SNAPSHOT_WANTED,
    /** The most heap that the engine can take, as of the start or the last change of limits. */
    ENGINE_MAX_HEAP_BYTES,
    /** The {@code HeapBound} that follows from it. */
    HEAP_NEEDED_BYTES,
    /** The moment of {@link #HEARTBEAT_MS} by the host's monotonic clock. */
    HEARTBEAT_NS,
    /** When the thread that records the log last took a turn, by that clock, or 0. */
    RECORDER_TURN_NS,
    /** How often that thread has waited too long for the disk. */
    DISK_STALLS,
    /** How far the log is certain to be committed. {@link #COMMIT_POSITION} can run ahead of it after a restart. */
    CONFIRMED_POSITION,
    /** How far the node's time is ahead of the wall clock. */
    CLOCK_OFFSET_NS,
    /** The engine's events at the last place that was marked for a snapshot. */
    MARKED_EVENT_COUNT,
    /** The log position of the snapshot that is being made, or 0. */
    SNAPSHOT_UNDER_WAY,
    /** Snapshots that could not be made. */
    SNAPSHOT_FAILURES,
    /** The version of the rules in force, or 0 on a node of the first release. */
    RULES_VERSION,
    /** The latest version of the rules that every member is known to know. */
    AGREED_RULES_VERSION
}
