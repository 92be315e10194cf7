package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.local.FixLogin;
import dev.tontine.transport.Address;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;

/** FIX sessions that log on together. They keep their numbers and their places in the flow from one logon to the next. */
final class FixSessions {
    final Observers.LastTrade lastTrade = new Observers.LastTrade();

    private final List<FixConnection> connections = new ArrayList<>();
    private final List<Sender> senders = new ArrayList<>();
    private final int maxUnansweredEach;

    FixSessions(int maxUnansweredEach) {
        this.maxUnansweredEach = maxUnansweredEach;
    }

    void add(FixLogin login, Workload round) {
        FixConnection connection = new FixConnection(login, maxUnansweredEach, lastTrade);
        connections.add(connection);
        senders.add(new Sender(connection, round, 1));
    }

    /** Logs all the sessions on at once, and waits for the answers. Closing the load drops their connections. */
    Load logOn(Address acceptor) {
        Load load = new Load("a FIX acceptor");
        try {
            Selector selector = Selector.open();

            for (FixConnection connection : connections) {
                connection.logOn(acceptor, selector);
            }
            senders.forEach(load::add);
            load.add(new Reader(selector));
            load.pollUntil(() -> connections.stream().allMatch(FixConnection::isLoggedOn));
            return load;
        } catch (IOException e) {
            load.close();
            throw new UncheckedIOException("cannot connect to " + acceptor, e);
        } catch (RuntimeException e) {
            load.close();
            throw e;
        }
    }

    /** How many sessions have had a request answered. */
    long trading() {
        return connections.stream().filter(each -> each.answered() > 0).count();
    }

    /** Whether the first session's next request is a new order. */
    boolean isNewOrderNext() {
        return senders.get(0).isNewOrderNext();
    }

    /** Finds the sockets that have something to read with one system call, however many are idle. */
    private record Reader(Selector selector) implements Load.Poller {

        @Override
        public int poll() {
            try {
                return selector.selectNow(key -> ((FixConnection) key.attachment()).read());
            } catch (IOException e) {
                throw new UncheckedIOException("the selector has failed", e);
            }
        }

        @Override
        public void idle(int workCount) {
            try {
                if (workCount == 0) {
                    selector.select(key -> {}, 1);
                }
            } catch (IOException e) {
                throw new UncheckedIOException("the selector has failed", e);
            }
        }

        @Override
        public void close() {
            CloseHelper.quietClose(selector);
        }
    }
}
