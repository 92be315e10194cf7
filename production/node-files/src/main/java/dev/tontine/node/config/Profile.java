package dev.tontine.node.config;

/** How a node trades processor time for latency. */
public enum Profile {
    /** Four threads that sleep when they have no work. */
    DEFAULT,
    /** A spinning thread for each job. The node needs six cores to itself. */
    LOW_LATENCY
}
