package dev.tontine.node;

import dev.tontine.client.internal.EasingIdleStrategy;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;

/** How a node spends processors. */
public enum Profile {
    /** Four threads that sleep when they have no work. */
    DEFAULT,
    /** A thread for each job, spinning. It needs six cores to itself. */
    LOW_LATENCY;

    /** Makes what a thread on the path of a command does while it has no work. */
    public IdleStrategy newIdleStrategy() {
        return this == LOW_LATENCY ? new BusySpinIdleStrategy() : new EasingIdleStrategy();
    }
}
