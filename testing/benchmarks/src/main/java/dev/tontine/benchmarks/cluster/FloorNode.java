package dev.tontine.benchmarks.cluster;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** The process of the {@link Floor}'s leader or follower. It prints its port, and then serves until it is killed. */
public final class FloorNode {
    private static final int FILE_BYTES = 16 << 20;
    private static final int MAX_WRITE_BYTES = 64 << 10;
    private static final int WAIT_MS = 1000;

    private final FloorSocket socket = new FloorSocket();
    private final ByteBuffer entries = ByteBuffer.allocateDirect(MAX_WRITE_BYTES);
    private final @Nullable FileChannel log;
    private long stored;

    private FloorNode(@Nullable FileChannel log) throws IOException {
        this.log = log;
        System.out.println(socket.port());
    }

    /** The arguments are the file to sync, or "" for none; and, for the leader, the follower's port. */
    public static void main(String[] args) throws IOException {
        try (RandomAccessFile file = args[0].isEmpty() ? null : new RandomAccessFile(args[0], "rw")) {
            if (file != null) {
                file.setLength(FILE_BYTES);
            }
            FloorNode node = new FloorNode(file == null ? null : file.getChannel());
            if (args.length > 1) {
                node.lead(FloorSocket.at(Integer.parseInt(args[1])));
            } else {
                node.follow();
            }
        }
    }

    /** The two syncs overlap, and each covers all the commands that have come. */
    private void lead(SocketAddress follower) throws IOException {
        SocketAddress client = follower;
        long received = 0;
        long answered = 0;
        while (true) {
            socket.waiter.await(WAIT_MS);
            for (SocketAddress from = socket.receive(); from != null; from = socket.receive()) {
                if (from.equals(follower)) {
                    answered = socket.count();
                    socket.send(answered, client);
                } else if (socket.count() == received) {
                    // The client repeats itself when its answer is overdue.
                    socket.send(stored, follower);
                } else {
                    received = socket.count();
                    client = from;
                }
            }
            // A sync that began before the follower's answer would hold that answer up.
            if (received > stored && (log == null || answered == stored)) {
                socket.send(received, follower);
                store(received);
            }
        }
    }

    private void follow() throws IOException {
        while (true) {
            socket.waiter.await(WAIT_MS);
            SocketAddress leader = socket.receive();
            if (leader != null) {
                store(socket.count());
                socket.send(stored, leader);
            }
        }
    }

    private void store(long count) throws IOException {
        if (log != null && count > stored) {
            entries.clear().limit((int) Math.min(MAX_WRITE_BYTES, (count - stored) * FloorSocket.DATAGRAM_BYTES));
            log.write(entries, stored * FloorSocket.DATAGRAM_BYTES % FILE_BYTES);
            log.force(false);
        }
        stored = count;
    }
}
