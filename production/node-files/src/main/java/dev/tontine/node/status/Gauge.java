package dev.tontine.node.status;

/** A number on a node's {@link StatusBoard}. Counts start with the process, and include the log that it replayed. */
public enum Gauge {
    PID,
    /** When the node last showed that it is running, in milliseconds since 1970. */
    HEARTBEAT_MS,
    /** The code of the node's {@link NodeRole}. */
    ROLE,
    TERM,
    /** How far the log is committed, as far as this node knows. */
    COMMIT_POSITION,
    /** Errors and warnings from Aeron and the service. An election counts as one. */
    ERRORS,
    SNAPSHOTS,
    /** How far the log is applied. {@link StatusBoard#progress} reads this and the next three as one. */
    APPLIED_POSITION,
    /** The cluster time at the applied position. */
    APPLIED_TIME_NS,
    /** The engine's events since the venue was new. */
    EVENT_COUNT,
    /** The running hash of those events. */
    EVENT_HASH,
    /** A seqlock version: odd while the four gauges above are being changed. */
    PROGRESS_VERSION,
    COMMANDS,
    /** Logins that have a session. */
    CLIENTS,
    /** Live orders, quote sides and commitments. */
    LIVE_ORDERS,
    /** The log position of the last snapshot taken or loaded, or 0. */
    SNAPSHOT_POSITION,
    /** The cluster time of that snapshot. */
    SNAPSHOT_TIME_NS,
    /** The state hash of that snapshot. */
    SNAPSHOT_HASH,
    /** The longest that a command waited here for its answer while the last snapshot was made. */
    SNAPSHOT_PAUSE_NS,
    /** The engine's state hash, when last asked for. */
    STATE_HASH,
    /** The applied position at which {@link #STATE_HASH} was computed. */
    STATE_HASH_POSITION,
    /** Set to 1 by another process, to have the state hashed once the node is idle. */
    STATE_HASH_WANTED,
    /** Set to 1 by any thread or process, to have the leader mark a position for a snapshot. */
    SNAPSHOT_WANTED,
    /** The most heap that the engine can take, as of the start or the last change of limits. */
    ENGINE_MAX_HEAP_BYTES,
    /** The whole node's heap bound, which follows from {@link #ENGINE_MAX_HEAP_BYTES}. */
    HEAP_NEEDED_BYTES,
    /** The moment of {@link #HEARTBEAT_MS} by the host's monotonic clock. */
    HEARTBEAT_NS,
    /** When the log's recorder thread last finished a duty cycle, by the monotonic clock, or 0. */
    RECORDER_HEARTBEAT_NS,
    /** How often the recorder thread has waited too long for the disk. */
    DISK_STALLS,
    /** How far the log is certain to be committed. {@link #COMMIT_POSITION} can run ahead of it after a restart. */
    CONFIRMED_POSITION,
    /** How far the node's time is ahead of the wall clock. */
    CLOCK_OFFSET_NS,
    /** The engine's event count at the last position that was marked for a snapshot. */
    MARKED_EVENT_COUNT,
    /** The log position of the snapshot that is being made, or 0. */
    SNAPSHOT_UNDER_WAY,
    /** Snapshots that could not be made. */
    SNAPSHOT_FAILURES,
    /** The version of the rules in force, or 0 on a 0.1.0 node. */
    RULES_VERSION,
    /** The latest version of the rules that every member is known to support. */
    AGREED_RULES_VERSION
}
