package dev.tontine.client.internal;

import io.aeron.driver.MediaDriver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** The Aeron settings that both ends of a session use. */
public final class Channels {
    /** The term of a session's streams. It allows a message of 64 KB, and costs 1.5 MB of shared memory each way. */
    public static final int SESSION_TERM_LENGTH = 512 * 1024;

    /** The largest datagram that every Ethernet carries whole. */
    public static final int NETWORK_MTU = 1408;

    /** A datagram for when nothing leaves the machine. */
    public static final int LOOPBACK_MTU = 16 * 1024;

    private Channels() {}

    /** The channel on which a client sends. */
    public static String session(boolean loopback) {
        return "aeron:udp?term-length=" + SESSION_TERM_LENGTH + "|mtu=" + (loopback ? LOOPBACK_MTU : NETWORK_MTU);
    }

    /** A media driver that keeps little in shared memory, and soon notices that a stream has ended. */
    public static MediaDriver.Context smallDriver(Path directory) {
        return new MediaDriver.Context()
                .aeronDirectoryName(directory.toString())
                .dirDeleteOnStart(true)
                .dirDeleteOnShutdown(true)
                .termBufferSparseFile(true)
                .publicationTermBufferLength(SESSION_TERM_LENGTH)
                .ipcTermBufferLength(SESSION_TERM_LENGTH)
                .timerIntervalNs(TimeUnit.MILLISECONDS.toNanos(25))
                .publicationLingerTimeoutNs(TimeUnit.SECONDS.toNanos(1))
                .publicationConnectionTimeoutNs(TimeUnit.SECONDS.toNanos(3))
                .imageLivenessTimeoutNs(TimeUnit.SECONDS.toNanos(5));
    }

    /** Where a media driver keeps its files: in memory, if the system has a place for that. */
    public static Path sharedMemory() {
        Path memory = Path.of("/dev/shm");
        return Files.isWritable(memory) ? memory : Path.of(System.getProperty("java.io.tmpdir"));
    }
}
