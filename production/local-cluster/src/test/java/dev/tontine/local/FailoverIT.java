package dev.tontine.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.VenueCommands;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.node.state.Snapshots;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.LoadScheduleEncoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Role;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import dev.tontine.server.Await;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.IoUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real node processes, killed and restarted. */
class FailoverIT {
    private final Commands commands = new Commands();
    private final VenueCommands venue = new VenueCommands();
    private final Flow flow = new Flow(FlowSettings.of(Profile.ALL, 11));
    private final List<ByteBuffer> expected = new ArrayList<>();
    private final Engine inProcess = new Engine(this::expect);
    private LocalCluster cluster;

    @BeforeEach
    void start(@TempDir Path dir) {
        cluster = LocalCluster.in(dir);
        cluster.start();
    }

    @AfterEach
    void stop() {
        cluster.close();
    }

    @Test
    void eventsAreThoseOfAnUnbrokenRunThroughEveryKindOfRestart() {
        try (Recorder operator = new Recorder(cluster.login("operator").withDropCopy())) {
            trade(operator, 20_000);
            cluster.kill(cluster.awaitLeader());
            trade(operator, 20_000);
            cluster.start();

            long snapshot = cluster.nodes().snapshot();
            trade(operator, 5_000);
            IntStream.range(0, LocalCluster.NODES).forEach(cluster::kill);
            cluster.start();
            assertThat(cluster.status())
                    .anyMatch(node -> node.get(Gauge.SNAPSHOT_POSITION).orElseThrow() == snapshot);
            trade(operator, 5_000);

            int leader = cluster.awaitLeader();
            cluster.stop(leader);
            IoUtil.delete(cluster.config(leader).dir().toFile(), false);
            trade(operator, 5_000);
            cluster.start();
            operator.awaitAnswers();

            assertThat(operator.reports).hasSameSizeAs(expected);
            assertThat(IntStream.range(0, expected.size())
                            .filter(i -> !expected.get(i).equals(bytes(operator.reports.get(i)))))
                    .isEmpty();
        }
        assertThat(cluster.awaitSettled(Recorder.TIMEOUT)).allSatisfy(node -> {
            assertThat(node.progress().eventHash()).isEqualTo(inProcess.eventHash());
            assertThat(node.stateHash()).hasValue(inProcess.stateHash());
        });
        cluster.stop();
        assertThat(cluster.status()).allSatisfy(node -> {
            assertThat(node.role()).isEqualTo(NodeRole.DOWN);
            assertThat(node.progress().eventHash()).as("its last checkpoint").isEqualTo(inProcess.eventHash());
        });
    }

    @Test
    void aFailoverNeitherLosesTheScheduleNorFiresCancelOnDisconnect() {
        ClientConfig login = cluster.login("trader-a").withCancelOnDisconnect(Duration.ZERO);
        try (Recorder operator = new Recorder(cluster.login("operator"));
                Recorder trader = new Recorder(login)) {
            operator.call(venue.listInstrument("XYZ", InstrumentKind.EQUITY));
            trader.call(commands.limit("XYZ", "b1", Side.BUY, 100, Prices.DOLLAR));
            long dueNs = loadScheduleAhead(operator);
            cluster.kill(cluster.awaitLeader());

            // The trader only listens, so nothing but a timer can bring this about.
            assertThat(trader.awaitReport("=late").timeNs()).isGreaterThanOrEqualTo(dueNs);
            assertThat(trader.call(commands.queryOrders())).hasSize(1);
        }
    }

    @Test
    void aNodeKilledWhileStartingStartsAgainAndASecondIsRefused() {
        int id = (cluster.awaitLeader() + 1) % LocalCluster.NODES;
        cluster.kill(id);
        Path markFile = cluster.config(id).directory().cluster().resolve("cluster-mark.dat");
        cluster.startNode(id);
        assertThat(Await.until(
                        () -> NodeStatus.of(cluster.config(id)).pid().isPresent() && Files.exists(markFile),
                        Recorder.TIMEOUT))
                .isTrue();
        cluster.kill(id);

        cluster.start();

        assertThat(cluster.awaitSettled(Recorder.TIMEOUT)).hasSize(LocalCluster.NODES);
        assertThatThrownBy(() -> cluster.config(id).directory().lock()).hasMessageContaining("already running");
    }

    /** Loads a change to the late session, as little ahead of the cluster's clock as it will take. */
    private long loadScheduleAhead(Recorder operator) {
        for (long aheadMs = 1500; ; aheadMs *= 2) {
            long dueNs = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() + aheadMs);
            LoadScheduleEncoder schedule = venue.loadSchedule();
            schedule.entriesCount(1).next().timeNs(dueNs).phase(Phase.LATE);
            if (!operator.call(schedule).get(0).contains("detail=schedule")) {
                return dueNs;
            }
        }
    }

    /** Pipelines commands, and leaves the last of them unanswered. */
    private void trade(Recorder operator, int count) {
        for (int i = 0; i < count; i++) {
            FlowCommand command = flow.next();
            inProcess.apply(new Actor(1, Role.OPERATOR, Name.EMPTY), 0, command.buffer(), 0, command.length());
            operator.send(command.buffer(), command.length());
        }
        operator.client.poll();
    }

    private void expect(DirectBuffer events, int offset, int length) {
        flow.onEvents(events, offset, length);
        for (int at = offset; at < offset + length; at += Framing.messageLength(events, at)) {
            expected.add(ByteBuffer.wrap(Snapshots.bytes(events, at, Framing.messageLength(events, at))));
        }
    }

    private static ByteBuffer bytes(Report report) {
        return ByteBuffer.wrap(Snapshots.bytes(report.buffer(), report.offset(), report.length()));
    }
}
