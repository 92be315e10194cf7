package dev.tontine.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.query.EventFilter;
import dev.tontine.archive.query.EventListing;
import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.replay.Verification;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.engine.Actor;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.script.EventFormat;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.EventSelection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ReplayTest {
    @TempDir
    Path dir;

    @Test
    void shouldGiveTheWholeHistoryAcrossSegmentsFragmentsAndSnapshots() {
        SimulatedNode node = new SimulatedNode(dir);
        List<String> live = node.events();
        node.trade(1, 1500).checkpoint().snapshot();
        node.add(new UnsafeBuffer(new byte[5000]), 0, 5000)
                .send()
                .trade(2, 1500)
                .stop();
        List<String> replayed = new ArrayList<>();

        Replay.Outcome outcome = Replay.of(NodeArchive.open(dir)).run(Events.into(replayed));

        assertThat(node.position()).isGreaterThan(2L * SimulatedNode.SEGMENT_BYTES);
        assertThat(replayed).isEqualTo(live);
        assertThat(outcome.startPosition()).isZero();
        assertThat(outcome.hashesAgreed()).isEqualTo(2);
        assertThat(outcome.exchange().engine().stateHash())
                .isEqualTo(node.exchange.engine().stateHash());
    }

    @Test
    void shouldStartFromTheNearestSnapshotBeforeAPositionOrTime() {
        SimulatedNode node =
                new SimulatedNode(dir).trade(1, 300).snapshot().trade(2, 300).snapshot();
        long snapshot = node.position();
        node.trade(3, 300);
        List<Moment> starts = List.of(Moment.position(node.position() + 1), Moment.time(node.exchange.timeNs() + 1));
        List<String> live = node.events();
        node.trade(4, 300).snapshot().stop();

        for (Moment from : starts) {
            List<String> replayed = new ArrayList<>();
            Replay.Outcome outcome = new Replay(NodeArchive.open(dir), from, Moment.END).run(Events.into(replayed));
            assertThat(outcome.startPosition()).isEqualTo(snapshot);
            assertThat(replayed).isEqualTo(live);
        }
    }

    @Test
    void shouldNotStartFromASnapshotThatHoldsLaterEventsThanItsClockSays() {
        SimulatedNode node = new SimulatedNode(dir).setClock(SimulatedNode.START_NS + 60_000_000_000L);
        List<String> live = node.events();
        node.run("instrument symbol=XYZ")
                .setClock(SimulatedNode.START_NS)
                .snapshot()
                .stop();

        assertThat(Events.of(new Replay(NodeArchive.open(dir), Moment.time(SimulatedNode.START_NS + 1), Moment.END)))
                .hasSize(1)
                .isEqualTo(live);
    }

    @Test
    void shouldDoWithoutADamagedSnapshot() throws IOException {
        SimulatedNode node = new SimulatedNode(dir).trade(1, 300).snapshot();
        Moment from = Moment.position(node.position());
        List<String> live = node.events();
        node.trade(2, 300).stop();
        Disk.flip(dir.resolve("archive/1-0.rec"), 500, 1);
        List<String> notes = new ArrayList<>();

        assertThat(Events.of(new Replay(NodeArchive.open(dir, notes::add), from, Moment.END)))
                .isEqualTo(live);
        assertThat(notes).singleElement().asString().contains("1-0.rec", "doing without this snapshot");
    }

    @Test
    void shouldNameTheFirstPlaceWhereTheHashesDiffer() {
        SimulatedNode node = new SimulatedNode(dir).trade(1, 100).checkpoint();
        long agreed = node.position();
        node.exchange.engine().apply(Actor.OPERATOR, 0, new UnsafeBuffer(new byte[8]), 0, 8);
        long differs = node.trade(2, 100).checkpoint().position();
        node.trade(3, 100).stop();

        Replay.Outcome outcome = Replay.of(NodeArchive.open(dir)).run(ReplayListener.SILENT);

        assertThat(outcome.difference().orElseThrow()).contains("between positions " + agreed + " and " + differs);
        assertThat(Verification.faultsOf(List.of(dir)))
                .singleElement()
                .asString()
                .contains("first differs");
    }

    @Test
    void shouldMarkACrashedNodesTailAndLeaveItOutOnRequest() {
        SimulatedNode node = new SimulatedNode(dir).run("instrument symbol=XYZ").checkpoint();
        node.as("anna", LoginRole.TRADER, "A")
                .run("auto-declare state=off\norder symbol=XYZ id=b1 side=buy qty=1 price=1")
                .crash();
        NodeArchive archive = NodeArchive.open(dir);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        EventListing listing = new EventListing(EventFormat.TEXT, EventSelection.ALL, false, EventFilter.ALL, out);

        Replay.of(archive).run(listing);
        listing.flush();
        archive.dropUnconfirmed();

        List<String> lines = out.toString(UTF_8).lines().toList();
        assertThat(lines.get(0)).doesNotContain("confirmed");
        assertThat(lines.get(2)).startsWith("accepted id=b1").endsWith("login=anna request=1 confirmed=no");
        assertThat(Events.of(Replay.of(archive))).singleElement().asString().startsWith("instrument-set");
    }

    @Test
    void shouldKeepEachCommandsEventsWithinItsStep() {
        SimulatedNode node = new SimulatedNode(dir).run("schedule entries=late@2027-01-15T21:00:00Z");
        node.setClock(SimulatedNode.START_NS + TimeUnit.HOURS.toNanos(7)).stop();
        List<String> calls = new ArrayList<>();

        Replay.of(NodeArchive.open(dir)).run(new ReplayListener() {
            @Override
            public void onCommand(
                    Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {
                calls.add(sender.login() + " " + request);
            }

            @Override
            public void onScheduleDue(long timeNs) {
                calls.add(Moment.format(timeNs));
            }

            @Override
            public void onEvent(DirectBuffer event, int offset, int length) {
                calls.add(EventPrinter.text(event, offset).split(" ", 2)[0]);
            }

            @Override
            public void onStepEnd() {
                calls.add("end");
            }
        });

        assertThat(calls)
                .containsExactly(
                        "operator 1",
                        "schedule-loaded",
                        "end",
                        "2027-01-15T21:30:00.000000000Z",
                        "phase-changed",
                        "end");
    }

    @Test
    void shouldReportProgressThroughALongLog() {
        SimulatedNode node = new SimulatedNode(dir);
        IntStream.range(0, 500)
                .forEach(
                        i -> node.add(new UnsafeBuffer(new byte[7000]), 0, 7000).send());
        List<Long> percentages = new ArrayList<>();
        Notes notes = new Notes() {
            @Override
            public void note(String text) {}

            @Override
            public void progress(long doneBytes, long totalBytes) {
                percentages.add(100 * doneBytes / totalBytes);
            }
        };

        Replay.of(NodeArchive.open(node.stop(), notes)).run(ReplayListener.SILENT);

        assertThat(percentages).hasSize(3).isSorted().allMatch(percent -> percent > 0 && percent < 100);
    }
}
