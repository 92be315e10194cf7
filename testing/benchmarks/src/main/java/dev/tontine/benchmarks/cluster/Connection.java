package dev.tontine.benchmarks.cluster;

import org.agrona.DirectBuffer;

/** A client of a cluster or of a FIX acceptor. Commands are answered in the order sent. */
interface Connection extends Load.Poller {
    /** Returns false if the connection cannot take the command now. */
    boolean send(DirectBuffer command, int offset, int length);

    /** How many commands have been answered since the first connect. */
    long answered();
}
