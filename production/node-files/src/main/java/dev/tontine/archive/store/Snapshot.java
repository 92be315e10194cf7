package dev.tontine.archive.store;

/**
 * A snapshot that a node has completed.
 *
 * @param position the log position whose state it holds
 * @param stateRecordingId the service's recording, with the exchange's state
 * @param consensusRecordingId the consensus module's recording, with Aeron's sessions and timers
 */
public record Snapshot(long position, long timeNs, Term term, long stateRecordingId, long consensusRecordingId) {}
