package dev.tontine.drills;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.archive.backup.Restore;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.client.BlockingClient;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.drills.load.Load;
import dev.tontine.local.Launch;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.ExchangeService;
import dev.tontine.node.Node;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.node.state.Limits;
import dev.tontine.server.Await;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bug in the engine, and the runbook's way past it. */
class FatalEntryIT {
    private static final String FATAL_FIRM = "BOOM";
    private static final Pattern POSITION = Pattern.compile("the entry at log position (\\d+) has failed");

    @Test
    void noNodeGoesOnHalfAppliedAndTheVenueResumesFromJustBefore(@TempDir Path dir) throws IOException {
        Launch launch = Launch.DEFAULT.withMainClass(BuggyNode.class).withJvmFlags(List.of("-XX:TieredStopAtLevel=1"));
        try (LocalCluster cluster = new LocalCluster(dir.resolve("venue"), launch)) {
            cluster.start();
            declare(cluster, "BEFORE");
            int leader = cluster.awaitLeader();

            try (TontineClient client = TontineClient.connect(cluster.login("operator"), new ReportListener() {})) {
                client.send(new VenueCommands().declareFirm(FATAL_FIRM));
                Await.until(() -> client.poll() >= 0 && haveAllExited(cluster), Load.TIMEOUT);
                assertThat(client.lastAnswered()).isLessThan(client.lastRequest());
            }
            Matcher named = POSITION.matcher(cluster.causeOfExit(leader));
            assertThat(named.find()).as(cluster.causeOfExit(leader)).isTrue();
            for (int id = 0; id < LocalCluster.NODES; id++) {
                assertThat(cluster.exitStatus(id)).hasValue(3);
                assertThat(cluster.causeOfExit(id)).contains(named.group(), "planted", "runbook");
            }

            NodeArchive evidence =
                    NodeArchive.open(copyOf(cluster.config(leader).dir(), dir.resolve("evidence")));
            long position = Long.parseLong(named.group(1));
            assertThatThrownBy(() -> evidence.dropFrom(position + 8)).hasMessageContaining("no entry of its log");
            assertThatThrownBy(() -> evidence.dropFrom(0)).hasMessageContaining("may have been answered");
            evidence.dropFrom(position);
            List<Path> nodes = IntStream.range(0, LocalCluster.NODES)
                    .mapToObj(id -> cluster.config(id).dir())
                    .toList();
            Restore.plan(evidence, nodes, true).run();
            cluster.start();
            declare(cluster, "AFTER");

            assertThat(cluster.awaitSettled(Load.TIMEOUT))
                    .allMatch(node -> node.progress().eventCount() == 2);
        }
    }

    private static boolean haveAllExited(LocalCluster cluster) {
        return IntStream.range(0, LocalCluster.NODES)
                .allMatch(id -> cluster.exitStatus(id).isPresent());
    }

    private static void declare(LocalCluster cluster, String firm) {
        try (BlockingClient operator =
                BlockingClient.connect(cluster.login("operator").withTimeout(Load.TIMEOUT))) {
            assertThat(operator.call(new VenueCommands().declareFirm(firm))).hasSize(1);
        }
    }

    private static Path copyOf(Path node, Path copy) throws IOException {
        Restore.plan(NodeArchive.open(node), List.of(Files.createDirectory(copy)), false)
                .run();
        return copy;
    }

    /** A real node, whose engine throws part way through one command. */
    public static final class BuggyNode implements ExchangeObserver {
        public static void main(String[] args) {
            Node.main(args, board -> {
                try {
                    ExchangeService service = new ExchangeService(board);
                    Field exchange = ExchangeService.class.getDeclaredField("exchange");
                    exchange.setAccessible(true);
                    exchange.set(service, new Exchange(Limits.STANDARD, new BuggyNode()));
                    return service;
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            });
        }

        @Override
        public void onEvent(DirectBuffer event, int offset, int length) {
            if (event.getStringWithoutLengthAscii(offset, length).contains(FATAL_FIRM)) {
                throw new NullPointerException("planted");
            }
        }
    }
}
