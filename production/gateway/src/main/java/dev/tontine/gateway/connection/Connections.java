package dev.tontine.gateway.connection;

import dev.tontine.gateway.session.Session;
import dev.tontine.server.ServerLog;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every firm's connection. Each gets a share of each turn, and an exception in one ends only that connection. */
public final class Connections {
    private static final int MAX_ANONYMOUS = 256;
    private static final int SEND_BUFFER_BYTES = 256 * 1024;

    private final LogonHandler logons;
    private final List<Connection> all = new ArrayList<>();

    public Connections(LogonHandler logons) {
        this.logons = logons;
    }

    /** Adds a connection. If too many have yet to log on, it displaces the oldest from the address that has the most. */
    public void add(Channel channel) {
        // By default the kernel would buffer megabytes for a firm that does not read.
        channel.config().setOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES);
        Connection connection = new Connection(channel, logons);
        channel.pipeline().addLast(connection);
        all.add(connection);
        List<Connection> anonymous =
                all.stream().filter(Connection::isAnonymous).toList();
        if (anonymous.size() > MAX_ANONYMOUS) {
            Connection oldest = anonymous.stream().collect(Collectors.groupingBy(Connection::host)).values().stream()
                    .max(Comparator.comparingInt(List::size))
                    .orElseThrow()
                    .get(0);
            logons.refuse(oldest, "too many connections have yet to log on");
            oldest.drop();
            all.remove(oldest);
        }
    }

    /** Polls each connection that needs it, and returns the work count. */
    public int poll() {
        long nowMs = logons.clocks.monotonicMs();
        int work = 0;
        boolean anyHasEnded = false;
        for (int i = 0; i < all.size(); i++) {
            Connection connection = all.get(i);
            if (connection.isDue(nowMs)) {
                work += poll(connection, nowMs);
                anyHasEnded |= connection.hasEnded();
            }
        }
        if (anyHasEnded) {
            all.removeIf(Connection::hasEnded);
        }
        return work;
    }

    public int count() {
        return all.size();
    }

    /** The sessions that have been admitted and have not ended. */
    public Stream<Session> sessions() {
        return all.stream().flatMap(each -> Stream.ofNullable(each.session())).filter(session -> !session.hasEnded());
    }

    private int poll(Connection connection, long nowMs) {
        try {
            return connection.poll(nowMs);
        } catch (UncheckedIOException diskFault) {
            throw diskFault;
        } catch (RuntimeException e) {
            logons.counters.add(Counters.Count.ERRORS);
            // The exception's message is not logged, since it could quote what the firm sent.
            String where = Arrays.stream(e.getStackTrace()).limit(4).toList().toString();
            ServerLog.warn(
                    "dropping " + connection.host() + " after " + e.getClass().getName() + " at " + where);
            connection.drop();
            Optional.ofNullable(connection.session()).ifPresent(Session::abandon);
            return 1;
        }
    }
}
