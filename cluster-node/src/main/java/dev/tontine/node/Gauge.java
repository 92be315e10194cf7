package dev.tontine.node;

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
    /** How long the last snapshot held up the engine. */
    SNAPSHOT_PAUSE_NS,
    /** The engine's state hash, when last asked for. */
    STATE_HASH,
    /** The applied position that the state hash is of. */
    STATE_HASH_POSITION,
    /** Set to 1 from outside, to have the state hashed once the node is idle. */
    STATE_HASH_WANTED,
    /** Set to 1 from outside, to have the leader start a snapshot. */
    SNAPSHOT_WANTED,
    /** The most heap that the engine can take, as of the start or the last change of limits. */
    ENGINE_MOST_HEAP_BYTES,
    /** The {@link HeapNeed} that follows from it. */
    HEAP_NEEDED_BYTES
}
