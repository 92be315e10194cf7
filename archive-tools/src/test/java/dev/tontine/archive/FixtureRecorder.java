package dev.tontine.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.local.LocalCluster;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Script;
import dev.tontine.script.ScriptLines;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.agrona.BitUtil;
import org.agrona.IoUtil;

/**
 * Records the {@code commands.script} of the directory that is its argument, on a real cluster, into that directory.
 * The expected events are those that a client was told.
 *
 * <p>A recorded fixture is never replaced: when a format changes, record another beside it.
 */
final class FixtureRecorder {
    private static final Duration TIMEOUT = Duration.ofMinutes(6); // A pause lasts five.
    private static final Pattern SECONDS_FROM_NOW = Pattern.compile("@(\\d+)(?=,|$)");

    private FixtureRecorder() {}

    public static void main(String[] args) throws IOException {
        Path out = Path.of(args[0]);
        assertThat(out.resolve("node.zip")).doesNotExist();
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
                        cluster.login("operator").withDropCopy().withTimeout(TIMEOUT), keeper)) {
            survivor = play(Files.readAllLines(out.resolve("commands.script")), cluster, operator, told);
        }
        Path node = venue.resolve("node-" + survivor);
        zip(node, out.resolve("node.zip"));
        Disk.bundle(node, out.resolve("node.bundle"));
        try (OutputStream events = new GZIPOutputStream(Files.newOutputStream(out.resolve("events.txt.gz")))) {
            events.write(told.toString().getBytes(UTF_8));
        }
        IoUtil.delete(venue.toFile(), false);
    }

    /** Returns a node that lived through it all. */
    private static int play(List<String> lines, LocalCluster cluster, TontineClient operator, StringBuilder told) {
        int leader = cluster.awaitLeader();
        int toldBefore = 0;
        for (String line : lines) {
            if (line.equals("# ---- snapshot")) {
                cluster.nodes().snapshot();
            } else if (line.equals("# ---- kill")) {
                cluster.kill(leader);
            } else if (line.startsWith("# ---- await ")) {
                String awaited = line.substring("# ---- await ".length());
                int from = toldBefore;
                assertThat(operator.pollUntil(() -> told.indexOf(awaited, from) > 0, TIMEOUT))
                        .isTrue();
            } else {
                toldBefore = told.length();
                send(
                        operator,
                        SECONDS_FROM_NOW
                                .matcher(line)
                                .replaceAll(seconds -> Instant.now()
                                        .plusSeconds(Long.parseLong(seconds.group(1)))
                                        .toString()));
            }
        }
        return (leader + 1) % LocalCluster.NODES;
    }

    private static void send(TontineClient client, String text) {
        try (Script script = Script.of(ScriptLines.NO_AUTO_DECLARE + "\n" + text)) {
            script.forEachCommand((command, offset, length) -> client.pollUntil(
                    () -> client.send(command, offset, length) != TontineClient.BACK_PRESSURED, TIMEOUT));
        }
        assertThat(client.pollUntil(() -> client.lastAnswered() == client.lastRequest(), TIMEOUT))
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
