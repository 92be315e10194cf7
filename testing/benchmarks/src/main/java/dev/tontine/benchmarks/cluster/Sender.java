package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.client.internal.MessageQueue;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.session.Framing;

/** Sends a round of commands over and over on one connection. */
final class Sender {
    final Connection connection;

    /** This sender's weight in the mix: how many commands it sends for each command of a sender with a share of 1. */
    final int share;

    /** How many commands it had sent when it joined its current {@link Load}. */
    long sentBeforeLoad;

    // Stored contiguously, so that reading them takes as little as possible from the cores that the cluster shares.
    private final MessageQueue round = new MessageQueue();
    private int next;
    private long sent;

    Sender(Connection connection, Workload commands, int share) {
        this.connection = connection;
        this.share = share;
        commands.forEachTimed(round::add);
    }

    long sent() {
        return sent;
    }

    boolean isNewOrderNext() {
        return Framing.templateId(round.buffer(), next) == NewOrderDecoder.TEMPLATE_ID;
    }

    /** Sends until {@code total} commands have gone in all, or the connection is full. Returns how many this call sent. */
    int sendUpTo(long total) {
        int count = 0;
        for (; sent < total; sent++, count++) {
            int length = Framing.messageLength(round.buffer(), next);
            if (!connection.send(round.buffer(), next, length)) {
                break;
            }
            next = next + length == round.length() ? 0 : next + length;
        }
        return count;
    }
}
