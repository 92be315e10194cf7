package dev.tontine.server;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** Finds free ports on loopback. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /**
     * The first port of a free block, chosen at random from consecutive blocks that start at {@code lowest}.
     *
     * @throws ServerException if no free block is found
     */
    public static int freeBlock(int lowest, int blocks, int portsEach) {
        return ThreadLocalRandom.current()
                .ints(blocks, 0, blocks)
                .map(block -> lowest + block * portsEach)
                .filter(port -> areFree(port, portsEach))
                .findFirst()
                .orElseThrow(() -> new ServerException("there are no free ports on " + LOOPBACK));
    }

    /** Whether some consecutive ports are all free, for UDP and for TCP. */
    public static boolean areFree(int first, int count) {
        return IntStream.range(first, first + count).allMatch(port -> {
            InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
            try (DatagramSocket udp = new DatagramSocket(address);
                    ServerSocket tcp = new ServerSocket()) {
                tcp.bind(address);
                return true;
            } catch (IOException taken) {
                return false;
            }
        });
    }
}
