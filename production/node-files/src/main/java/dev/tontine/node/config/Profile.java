package dev.tontine.node.config;

/** How a node trades processor time for latency. */
public enum Profile {
    /** The node sleeps until a datagram comes. */
    DEFAULT,
    /** The node spins on its sockets, and so keeps a core busy. */
    LOW_LATENCY
}
