package dev.tontine.archive.replay;

import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;

/**
 * Watches a replay. An entry of the log holds any number of steps: a command, or the scheduled changes that fell due.
 * Each step's events come between its {@code onCommand} or {@code onScheduleDue} and its {@link #onStepEnd}.
 */
public interface ReplayListener extends ExchangeObserver {
    /** Watches nothing. */
    ReplayListener SILENT = new ReplayListener() {};

    /** The replay begins with this exchange, new or restored. A listener may read it between steps, but never change it. */
    default void onStart(Exchange exchange) {}

    /**
     * An entry is about to be applied.
     *
     * @param position where the entry ends in the log
     * @param timeNs the entry's cluster time, which never goes back
     * @param confirmed whether the entry is known to be committed
     */
    default void onEntry(long position, long timeNs, boolean confirmed) {}

    /** The last command or scheduled change has had all its events. */
    default void onStepEnd() {}
}
