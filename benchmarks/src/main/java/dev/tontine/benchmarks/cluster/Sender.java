package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** One login, which sends a round of commands over and over. */
final class Sender {
    final Connection connection;

    /** How many commands it sends for each one that a sender with a share of 1 does. */
    final int share;

    private final List<DirectBuffer> round = new ArrayList<>();
    private int next;
    private long sent;

    Sender(Connection connection, Workload commands, int share) {
        this.connection = connection;
        this.share = share;
        commands.forEachTimed((buffer, offset, length) -> {
            byte[] command = new byte[length];
            buffer.getBytes(offset, command);
            round.add(new UnsafeBuffer(command));
        });
    }

    long sent() {
        return sent;
    }

    /** Sends until it has sent this many in all, or the connection takes no more. Says how many went. */
    int sendUpTo(long total) {
        int count = 0;
        for (; sent < total && connection.send(round.get(next)); sent++) {
            next = next + 1 == round.size() ? 0 : next + 1;
            count++;
        }
        return count;
    }
}
