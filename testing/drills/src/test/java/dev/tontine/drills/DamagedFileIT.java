package dev.tontine.drills;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.backup.Restore;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.client.BlockingClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.drills.FileFault.Damage;
import dev.tontine.drills.load.Load;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.server.Await;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import io.aeron.cluster.codecs.SessionMessageHeaderDecoder;
import io.aeron.protocol.DataHeaderFlyweight;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A real node starts on each kind of file, damaged. With {@code -Dtontine.damage.seed=N}, every file gets every harm, both
 * after a stop and after a crash.
 */
class DamagedFileIT {
    private static final Long SEED = Long.getLong("tontine.damage.seed");
    private static final SplittableRandom DICE = new SplittableRandom(SEED == null ? 1 : SEED);
    private static final List<String> FILES = List.of(
            "archive/0-0.rec",
            "archive/1-0.rec",
            "archive/2-0.rec",
            "archive/archive.catalog",
            "cluster/node-state.dat",
            "cluster/recording.log",
            "checkpoints.dat");

    private static LocalCluster cluster;
    private static int victim;
    private static int firms;

    @BeforeAll
    static void start(@TempDir Path dir) {
        cluster = new LocalCluster(dir, Launch.DEFAULT.withJvmFlags(List.of("-XX:TieredStopAtLevel=1")));
        cluster.start();
        assertAllAgree();
        cluster.nodes().snapshot();
        cluster.stop(cluster.awaitLeader());
        cluster.start();
        assertAllAgree();
        victim = (cluster.awaitLeader() + 1) % LocalCluster.NODES;
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    static Stream<Arguments> cases() {
        return FILES.stream()
                .flatMap(file -> SEED == null
                        ? Stream.of(Arguments.of(file, Damage.values()[FILES.indexOf(file) % 3], false))
                        : Arrays.stream(Damage.values())
                                .flatMap(damage -> Stream.of(
                                        Arguments.of(file, damage, false), Arguments.of(file, damage, true))));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void itRejoinsWithTheSameHashOrExitsNamingTheFile(String name, Damage damage, boolean crashed) throws IOException {
        if (crashed) {
            cluster.kill(victim);
        } else {
            cluster.stop(victim);
        }
        damage.applyTo(dir().resolve(name), DICE);

        if (exitsAtItsStart()) {
            assertThat(cluster.causeOfExit(victim)).contains(dir().resolve(name).toString());
        }
        System.out.println(name + ", " + damage + (crashed ? " after a crash: " : ": ") + cluster.causeOfExit(victim));
        seedAfresh();
    }

    @Test
    void aFramesLengthThatNoChecksumCoversIsCaughtByTheHash() throws IOException {
        cluster.stop(victim);
        Files.delete(dir().resolve("archive/1-0.rec"));
        try (RandomAccessFile log =
                new RandomAccessFile(dir().resolve("archive/0-0.rec").toFile(), "rw")) {
            long offset = 0;
            int length = Integer.reverseBytes(log.readInt());
            while (!isCommand(log, offset)) {
                offset += (length + 31) / 32 * 32;
                log.seek(offset);
                length = Integer.reverseBytes(log.readInt());
            }
            log.seek(offset);
            log.writeInt(Integer.reverseBytes((length - 1) / 32 * 32 + 1));
        }

        assertThat(exitsAtItsStart()).isTrue();
        assertThat(cluster.causeOfExit(victim)).contains("does not replay to the events that", "checkpoints.dat");
        seedAfresh();
    }

    private static boolean isCommand(RandomAccessFile log, long frame) throws IOException {
        log.seek(frame + DataHeaderFlyweight.HEADER_LENGTH + MessageHeaderDecoder.templateIdEncodingOffset());
        return Short.reverseBytes(log.readShort()) == SessionMessageHeaderDecoder.TEMPLATE_ID;
    }

    /** It must do one or the other, and do it right. */
    private static boolean exitsAtItsStart() {
        cluster.startNode(victim);
        assertThat(Await.until(
                        () -> cluster.exitStatus(victim).isPresent()
                                || cluster.status().get(victim).role().isActive(),
                        Load.TIMEOUT))
                .as("it rejoins or exits")
                .isTrue();
        if (cluster.exitStatus(victim).isEmpty()) {
            assertAllAgree();
            return false;
        }
        assertThat(cluster.exitStatus(victim)).hasValue(3);
        assertThat(cluster.causeOfExit(victim)).containsAnyOf("tontine archive restore", "start this node again");
        return true;
    }

    private static void seedAfresh() throws IOException {
        cluster.kill(victim);
        NodeArchive source =
                NodeArchive.open(cluster.config(cluster.awaitLeader()).dir());
        Restore.plan(source, List.of(dir()), true).run();
        cluster.startNode(victim);
        assertAllAgree();
    }

    private static void assertAllAgree() {
        try (BlockingClient operator =
                BlockingClient.connect(cluster.login("operator").withTimeout(Load.TIMEOUT))) {
            operator.call(new VenueCommands().declareFirm("F" + ++firms));
        }
        List<NodeStatus> nodes = cluster.awaitSettled(Load.TIMEOUT);
        assertThat(nodes).allSatisfy(node -> {
            assertThat(node.progress().eventCount()).isEqualTo(firms);
            assertThat(node.stateHash()).isEqualTo(nodes.get(0).stateHash());
        });
    }

    private static Path dir() {
        return cluster.config(victim).dir();
    }
}
