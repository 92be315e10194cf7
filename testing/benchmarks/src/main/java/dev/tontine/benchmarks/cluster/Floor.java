package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.process.ChildJvm;
import dev.tontine.benchmarks.process.Processes;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.SocketAddress;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;

/**
 * The least that a replicated round trip can take on this machine: plain UDP from a client to a leader to one follower
 * and back, in processes that sleep on their sockets and do nothing else, but for a sync each if asked.
 */
final class Floor implements Connection {
    // A socket overflows during a long sync, and nothing else would replace the datagram that it drops.
    private static final long RESEND_NS = TimeUnit.MILLISECONDS.toNanos(20);

    final Processes processes = new Processes();

    private final FloorSocket socket = new FloorSocket();
    private final SocketAddress leader;
    private long queued;
    private long sent;
    private long answered;
    private long waitingSinceNs;

    /** Starts the two processes, which closing the scratch ends. */
    Floor(Scratch scratch, boolean sync) throws IOException {
        String follower = start(scratch, "follower", sync);
        leader = FloorSocket.at(Integer.parseInt(start(scratch, "leader", sync, follower)));
    }

    @Override
    public boolean send(DirectBuffer command, int offset, int length) {
        queued++;
        return true;
    }

    @Override
    public int poll() {
        long nowNs = System.nanoTime();
        if (answered == sent) {
            waitingSinceNs = nowNs;
        } else if (nowNs - waitingSinceNs > RESEND_NS) {
            waitingSinceNs = nowNs;
            socket.send(sent, leader);
        }
        if (queued > sent) {
            sent = queued;
            socket.send(sent, leader);
        }
        if (socket.receive() == null) {
            return 0;
        }
        answered = socket.count();
        waitingSinceNs = nowNs;
        return 1;
    }

    @Override
    public void idle(int workCount) {
        if (workCount == 0) {
            socket.waiter.await(1);
        }
    }

    @Override
    public long answered() {
        return answered;
    }

    @Override
    public void close() {
        socket.close();
    }

    /** Returns the process's port. */
    private String start(Scratch scratch, String role, boolean sync, String... followerPort) throws IOException {
        String log = sync ? scratch.dir.resolve("floor-" + role).toString() : "";
        String[] arguments =
                Stream.concat(Stream.of(log), Stream.of(followerPort)).toArray(String[]::new);
        Process process = ChildJvm.start(Redirect.PIPE, List.of("-XX:+UseSerialGC"), FloorNode.class, arguments);
        scratch.closing(() -> process.destroyForcibly().waitFor());
        String port = process.inputReader().readLine();
        if (port == null) {
            throw new IllegalStateException("the floor's " + role + " has not started");
        }
        processes.add(role, process.pid());
        return port;
    }
}
