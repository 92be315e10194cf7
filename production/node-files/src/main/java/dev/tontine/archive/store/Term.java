package dev.tontine.archive.store;

/**
 * A leadership term.
 *
 * @param basePosition where the term's entries start in the log
 */
public record Term(long id, long basePosition, long timeNs) {}
