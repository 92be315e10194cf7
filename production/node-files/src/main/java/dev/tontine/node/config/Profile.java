package dev.tontine.node.config;

/** How a node spends processors. */
public enum Profile {
    /** Four threads that sleep when they have no work. */
    DEFAULT,
    /** A thread for each job, spinning. It needs six cores to itself. */
    LOW_LATENCY
}
