package dev.tontine.archive.store;

/**
 * One leader's time in office.
 *
 * @param basePosition where its entries start in the log
 */
public record Term(long id, long basePosition, long timeNs) {}
