package dev.tontine.benchmarks.cluster;

import org.agrona.DirectBuffer;

/** A client of a cluster or of a FIX acceptor. Commands are answered in the order sent. */
interface Connection extends AutoCloseable {
    /** Says whether it took the command. */
    boolean send(DirectBuffer command, int offset, int length);

    /** Says how much it did. */
    int poll();

    /** How many commands have been answered since it first connected. */
    long answered();

    @Override
    void close();
}
