package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.client.internal.MessageQueue;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.session.Framing;

/** One login, which sends a round of commands over and over. */
final class Sender {
    final Connection connection;

    /** How many commands it sends for each one that a sender with a share of 1 does. */
    final int share;

    /** How many it had sent when it joined its present {@link Load}. */
    long sentBeforeLoad;

    // End to end, so that reading them costs the cores that the cluster shares as little as it can.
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

    /** Sends until it has sent this many in all, or the connection takes no more. Says how many went. */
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
