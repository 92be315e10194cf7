package dev.tontine.client.feed;

/** Why a subscriber's books have stopped following the venue. */
public enum StaleCause {
    /** Messages were missed: packets were lost for good, or the subscriber fell too far behind. */
    GAP,
    /** Another leader has begun to publish. */
    NEW_LEADER,
    /** Not even a heartbeat has come for a second. */
    SILENCE
}
