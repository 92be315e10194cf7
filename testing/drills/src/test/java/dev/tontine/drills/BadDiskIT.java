package dev.tontine.drills;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tontine.archive.backup.Restore;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.client.BlockingClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.drills.load.Load;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.server.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.agrona.BitUtil;
import org.agrona.IoUtil;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One follower's disk lets it down. It says so, does not hang, and then rejoins with the others' hashes. */
class BadDiskIT {
    private static final int FRAME_HEADER = 32;
    private static final int PAGE = 4096;

    private static LocalCluster cluster;
    private static int firms;

    private int victim;
    private Path data;

    @BeforeAll
    static void start(@TempDir Path dir) {
        // The data is set apart from the node's own log, which must stay writable.
        Launch launch = Launch.DEFAULT.with("dir", "data").withJvmFlags(List.of("-XX:TieredStopAtLevel=1"));
        cluster = new LocalCluster(dir, launch);
        cluster.start();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @BeforeEach
    void chooseAFollower() {
        assertAllAgree();
        victim = (cluster.awaitLeader() + 1) % LocalCluster.NODES;
        data = cluster.config(victim).dir();
    }

    @Test
    void aFrameThatACrashLeftHalfWrittenIsNamedAndCutOff() throws IOException {
        cluster.kill(victim);
        ByteBuffer log = readLog();
        int last = lastFrame(log);
        int end = last + alignedLength(log, last);
        // The start of a frame that goes on into the next page, which was never written.
        log.put(end, log, last, FRAME_HEADER)
                .putInt(end, 2 * PAGE)
                .putInt(end + 8, end)
                .put(end + FRAME_HEADER, (byte) 1);
        Files.write(logSegment(), log.array());

        assertAllAgree();

        assertThat(output()).contains("cutting off a half-written frame at position " + end + " of the log");
    }

    @Test
    void aLastFrameThatWasOnceWholeIsNamedAndTheNodeWaitsToBeSeeded() throws IOException {
        cluster.stop(victim);
        ByteBuffer log = readLog();
        int last = lastFrame(log);
        Arrays.fill(log.array(), last + FRAME_HEADER, last + FRAME_HEADER + 8, (byte) 0);
        Files.write(logSegment(), log.array());

        cluster.startNode(victim);

        await(() ->
                output().contains("FATAL " + logSegment() + ", byte " + last + " (position " + last + ")") && isDown());
        NodeArchive source =
                NodeArchive.open(cluster.config(cluster.awaitLeader()).dir());
        Restore.plan(source, List.of(data), true).run();
        assertAllAgree();
    }

    @Test
    void aNodeWhoseDiskIsFullOrFillsStartsOnceThereIsRoom() throws IOException {
        cluster.kill(victim);
        IoUtil.delete(data.toFile(), false);
        Files.createDirectory(data);
        assumeTrue(run("mount", "-t", "tmpfs", "tmpfs", data.toString()), "this user may not mount a tmpfs to fill");
        try {
            // First as a new node, then as one that has a log.
            for (int round = 0; round < 2; round++) {
                startOnAFullDisk();
                resize("512m");
                assertAllAgree();
                if (round == 0) {
                    cluster.kill(victim);
                }
            }
            fillTheDiskOfARunningNode();
            resize("512m");
            assertAllAgree();
        } finally {
            cluster.kill(victim);
            assertThat(run("umount", "--lazy", data.toString())).isTrue();
        }
    }

    private void fillTheDiskOfARunningNode() throws IOException {
        FileStore disk = Files.getFileStore(data);
        int before = output().length();

        resize(Long.toString(disk.getTotalSpace() - disk.getUnallocatedSpace() + (32 << 20)));

        await(() -> output().substring(before).contains("FATAL") && isDown());
        assertThat(output().substring(before)).contains("the disk of " + data + " is full: less than 64 MB is left");
        cluster.kill(victim);
    }

    private void startOnAFullDisk() throws IOException {
        FileStore disk = Files.getFileStore(data);
        resize(Long.toString(Math.max(PAGE, disk.getTotalSpace() - disk.getUnallocatedSpace())));
        int before = output().length();

        cluster.startNode(victim);

        await(() -> output().substring(before).contains("FATAL") && isDown());
        assertThat(output().substring(before)).contains("the disk of " + data + " is full");
        cluster.kill(victim);
    }

    /** Starts whichever is down, and has all three apply something new. */
    private static void assertAllAgree() {
        cluster.start();
        try (BlockingClient operator =
                BlockingClient.connect(cluster.login("operator").withTimeout(Load.TIMEOUT))) {
            assertThat(operator.call(new VenueCommands().declareFirm("F" + ++firms)))
                    .hasSize(1);
        }
        List<NodeStatus> nodes = cluster.awaitSettled(Load.TIMEOUT);
        assertThat(nodes).allSatisfy(node -> {
            assertThat(node.progress().eventCount()).isEqualTo(firms);
            assertThat(node.stateHash()).isEqualTo(nodes.get(0).stateHash());
        });
    }

    private void await(BooleanSupplier condition) {
        assertThat(Await.until(condition, Load.TIMEOUT)).as(this::output).isTrue();
    }

    private boolean isDown() {
        return cluster.status().get(victim).role() == NodeRole.DOWN;
    }

    private String output() {
        try {
            return Files.readString(cluster.logFile(victim));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path logSegment() {
        return data.resolve("archive/0-0.rec");
    }

    private ByteBuffer readLog() throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(logSegment())).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int lastFrame(ByteBuffer log) {
        int offset = 0;
        while (log.getInt(offset + alignedLength(log, offset)) > 0) {
            offset += alignedLength(log, offset);
        }
        return offset;
    }

    private static int alignedLength(ByteBuffer log, int offset) {
        return BitUtil.align(log.getInt(offset), FRAME_HEADER);
    }

    private void resize(String size) {
        assertThat(run("mount", "-o", "remount,size=" + size, data.toString())).isTrue();
    }

    private static boolean run(String... command) {
        try {
            return new ProcessBuilder(command).start().onExit().join().exitValue() == 0;
        } catch (IOException noSuchProgram) {
            return false;
        }
    }
}
