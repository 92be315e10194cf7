package dev.tontine.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.BlockingClient;
import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.node.local.LocalCluster;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Prices;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Script;
import dev.tontine.script.ScriptLines;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.agrona.BitUtil;
import org.agrona.IoUtil;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * Records {@code fixture.script} on a real cluster, with a trader's own orders, a scheduled change, a snapshot and a
 * leader's death, into the directory that is its argument. The expected events are those that a client was told.
 *
 * <p>A recorded fixture is never replaced: when a format changes, record another beside it.
 */
final class FixtureRecorder {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private FixtureRecorder() {}

    public static void main(String[] args) throws IOException {
        Path out = Files.createDirectory(Path.of(args[0]));
        Path venue = Files.createTempDirectory("tontine-fixture");
        StringBuilder told = new StringBuilder();
        ReportListener keeper = new ReportListener() {
            @Override
            public void onReport(Report report) {
                told.append(EventPrinter.text(report.buffer(), report.offset())).append('\n');
            }
        };
        int survivor;
        try (LocalCluster cluster = LocalCluster.in(venue).start();
                TontineClient operator = TontineClient.connect(
                        cluster.login("operator").withDropCopy().withTimeout(PATIENCE), keeper)) {
            survivor = trade(cluster, operator, told);
        }
        Path node = venue.resolve("node-" + survivor);
        zip(node, out.resolve("node.zip"));
        Disk.bundle(node, out.resolve("node.bundle"));
        try (OutputStream events = new GZIPOutputStream(Files.newOutputStream(out.resolve("events.txt.gz")))) {
            events.write(told.toString().getBytes(UTF_8));
        }
        IoUtil.delete(venue.toFile(), false);
    }

    private static int trade(LocalCluster cluster, TontineClient operator, StringBuilder told) throws IOException {
        String[] parts;
        try (InputStream script = FixtureRecorder.class.getResourceAsStream("/fixture.script")) {
            parts = new String(script.readAllBytes(), UTF_8).split("(?m)^# ----.*$");
        }
        send(operator, parts[0]);
        try (BlockingClient trader =
                BlockingClient.connect(cluster.login("trader-a").withTimeout(PATIENCE))) {
            MessageEncoderFlyweight order = new Commands()
                    .limit("XYZ", "s1", Side.SHORT, 100, Prices.parse("8.90"))
                    .locate(Flag.YES);
            trader.call(order);
        }
        send(operator, parts[1]);
        cluster.nodes().snapshot();
        send(operator, parts[2]);
        int leader = cluster.awaitLeader();
        cluster.kill(leader);
        send(operator, parts[3]);
        int before = told.length();
        send(operator, "schedule entries=pre-open@" + Instant.now().plusSeconds(2));
        assertThat(operator.pollUntil(() -> told.indexOf("phase-changed", before) > 0, PATIENCE))
                .isTrue();
        return (leader + 1) % LocalCluster.NODES;
    }

    private static void send(TontineClient client, String text) {
        try (Script script = Script.of(ScriptLines.NO_AUTO_DECLARE + "\n" + text)) {
            script.forEachCommand((command, offset, length) -> client.pollUntil(
                    () -> client.send(command, offset, length) != TontineClient.BACK_PRESSURED, PATIENCE));
        }
        assertThat(client.pollUntil(() -> client.lastAnswered() == client.lastRequest(), PATIENCE))
                .isTrue();
    }

    /** The files that hold history, less the blank ends of those that Aeron makes at their full length. */
    private static void zip(Path node, Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file));
                Stream<Path> paths = Files.walk(node)) {
            for (Path path : paths.filter(
                            each -> each.toString().matches(".*(\\.rec|catalog|recording.log|checkpoints.dat)"))
                    .sorted()
                    .toList()) {
                byte[] bytes = Files.readAllBytes(path);
                int used = IntStream.range(0, bytes.length)
                        .filter(i -> bytes[i] != 0)
                        .max()
                        .orElse(0);
                zip.putNextEntry(new ZipEntry(node.relativize(path).toString()));
                zip.write(bytes, 0, Math.min(bytes.length, BitUtil.align(used + 1024, 1024)));
            }
        }
    }
}
