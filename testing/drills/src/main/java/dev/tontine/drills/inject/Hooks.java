package dev.tontine.drills.inject;

import dev.tontine.node.Node;
import dev.tontine.node.config.NodeConfig;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What an instrumented node calls in place of the JDK's methods of the same names. */
public final class Hooks {
    private static final long STALL_POLL_NS = TimeUnit.MILLISECONDS.toNanos(5);
    private static final Optional<ProcessHandle> DRILL = ProcessHandle.current().parent();

    private record NodeHooks(int node, ActiveFaults faults, SyncJournal.Writer syncs) {}

    private static volatile @Nullable NodeHooks installed;

    private Hooks() {}

    /** Runs a node from its config file. Call it on the copy of this class that an {@link InstrumentingLoader} loaded. */
    public static void runNode(String configFile) throws IOException {
        int node = NodeConfig.load(Path.of(configFile)).id();
        Path clusterDir = Path.of(configFile).resolve("../..").normalize();
        installed = new NodeHooks(node, new ActiveFaults(clusterDir), new SyncJournal.Writer(clusterDir, node));
        Node.main(new String[] {configFile});
    }

    /** For {@link System#currentTimeMillis}. */
    public static long currentTimeMillis() {
        return System.currentTimeMillis() + clockOffsetMs();
    }

    /** For {@link Instant#now()}. */
    public static Instant now() {
        return Instant.now().plusMillis(clockOffsetMs());
    }

    /** For {@link DatagramChannel#send}. */
    public static int send(DatagramChannel channel, ByteBuffer datagram, SocketAddress target) throws IOException {
        return leaves(channel) ? channel.send(datagram, target) : discard(datagram);
    }

    /** For {@link DatagramChannel#write(ByteBuffer)}. */
    public static int write(DatagramChannel channel, ByteBuffer datagram) throws IOException {
        return leaves(channel) ? channel.write(datagram) : discard(datagram);
    }

    /** For the archive's {@link FileChannel#write(ByteBuffer, long)}. */
    public static int write(FileChannel segment, ByteBuffer frames, long offset) throws IOException {
        installed().syncs.beforeWrite(segment, frames);
        return segment.write(frames, offset);
    }

    /** For {@link DatagramChannel#receive}. */
    public static @Nullable SocketAddress receive(DatagramChannel channel, ByteBuffer into) throws IOException {
        int start = into.position();
        SocketAddress source = channel.receive(into);
        while (source != null && !arrives(channel, source)) {
            source = channel.receive(into.position(start));
        }
        return source;
    }

    /** For {@link FileChannel#force}. */
    public static void force(FileChannel file, boolean metadata) throws IOException {
        awaitDisk();
        file.force(metadata);
        installed().syncs.afterSync(file);
    }

    /** For {@link MappedByteBuffer#force()}. */
    public static MappedByteBuffer force(MappedByteBuffer file) {
        awaitDisk();
        return file.force();
    }

    private static long clockOffsetMs() {
        NodeHooks hooks = installed;
        return hooks == null ? 0 : hooks.faults.clockOffsetMs(hooks.node);
    }

    private static void awaitDisk() {
        // Once the drill has gone, nobody would end the stall.
        while (installed().faults.isDiskStalled(installed().node)
                && DRILL.filter(ProcessHandle::isAlive).isPresent()) {
            LockSupport.parkNanos(STALL_POLL_NS);
        }
    }

    private static boolean leaves(DatagramChannel channel) throws IOException {
        installed().faults.noteSender(portOf(channel.getLocalAddress()), installed().node);
        return !isLost();
    }

    private static boolean arrives(DatagramChannel channel, SocketAddress source) throws IOException {
        NodeHooks hooks = installed();
        int sender = hooks.faults.senderAt(portOf(source));
        return !hooks.faults.isBlocked(hooks.node, sender, portOf(channel.getLocalAddress()))
                && !(sender == ActiveFaults.CLIENTS && isLost());
    }

    private static boolean isLost() {
        return ThreadLocalRandom.current().nextInt(100) < installed().faults.lossPercent(installed().node);
    }

    private static int discard(ByteBuffer datagram) {
        int length = datagram.remaining();
        datagram.position(datagram.limit());
        return length;
    }

    private static int portOf(SocketAddress address) {
        return ((InetSocketAddress) address).getPort();
    }

    private static NodeHooks installed() {
        return Objects.requireNonNull(installed);
    }
}
