package dev.tontine.transport;

import io.aeron.driver.MediaDriver;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** The Aeron settings that both ends of a session use. */
public final class Channels {
    /**
     * The term length of a session's streams. It allows a message of 64 KB, and costs 1.5 MB of shared memory each way.
     */
    public static final int SESSION_TERM_LENGTH = 512 * 1024;

    /** The largest MTU that every Ethernet carries without fragmenting. */
    public static final int NETWORK_MTU = 1408;

    /** The MTU when all traffic stays on the machine. */
    public static final int LOOPBACK_MTU = 16 * 1024;

    // Each driver fills 46 MB as it starts, which is Aeron's minimum. This is room for three nodes and their clients.
    private static final long AMPLE_MEMORY_BYTES = 400L << 20;

    private static final int WANTED_RECEIVE_BYTES = 4 << 20;

    private Channels() {}

    /** The channel on which a client sends. */
    public static String session(boolean loopback) {
        return "aeron:udp?term-length=" + SESSION_TERM_LENGTH + "|mtu=" + (loopback ? LOOPBACK_MTU : NETWORK_MTU);
    }

    /** A media driver that keeps little in shared memory, and soon notices that a stream has ended. */
    public static MediaDriver.Context smallDriver(Path directory) {
        return smallDriver(directory, CachingNameResolver.SHARED);
    }

    static MediaDriver.Context smallDriver(Path directory, CachingNameResolver resolver) {
        int receiveBytes = largestReceiveBuffer();
        return new MediaDriver.Context()
                .nameResolver(resolver)
                .sendChannelEndpointSupplier(
                        (channel, status, driver) -> NamedSendEndpoint.create(channel, status, driver, resolver))
                .socketRcvbufLength(receiveBytes)
                .initialWindowLength(receiveBytes / 2)
                .aeronDirectoryName(directory.toString())
                .dirDeleteOnStart(true)
                .dirDeleteOnShutdown(true)
                .termBufferSparseFile(true)
                .publicationTermBufferLength(SESSION_TERM_LENGTH)
                .ipcTermBufferLength(SESSION_TERM_LENGTH)
                .timerIntervalNs(TimeUnit.MILLISECONDS.toNanos(50))
                .publicationLingerTimeoutNs(TimeUnit.SECONDS.toNanos(1))
                .publicationConnectionTimeoutNs(TimeUnit.SECONDS.toNanos(3))
                .imageLivenessTimeoutNs(TimeUnit.SECONDS.toNanos(5));
    }

    /** Where a media driver keeps its files: in shared memory, unless there is too little, as in a default container. */
    public static Path sharedMemory() {
        File memory = new File("/dev/shm");
        File temporary = new File(System.getProperty("java.io.tmpdir"));
        boolean suits = memory.canWrite() && (memory.getTotalSpace() >= AMPLE_MEMORY_BYTES || !temporary.canWrite());
        return (suits ? memory : temporary).toPath();
    }

    /** When threads sleep, the socket's buffer bounds throughput, so this asks for as much as the system allows. */
    private static int largestReceiveBuffer() {
        try (DatagramChannel probe = DatagramChannel.open()) {
            probe.setOption(StandardSocketOptions.SO_RCVBUF, WANTED_RECEIVE_BYTES);
            return Math.min(WANTED_RECEIVE_BYTES, probe.getOption(StandardSocketOptions.SO_RCVBUF));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
