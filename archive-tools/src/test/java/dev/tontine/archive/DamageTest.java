package dev.tontine.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.Verification;
import dev.tontine.archive.store.DamageException;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.input.InputException;
import dev.tontine.node.state.Exchange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamageTest {
    private static final String OPENING = "instrument symbol=XYZ\norder id=b1 side=buy qty=100 price=10";
    private static final String LAST = "auto-declare state=off\norder symbol=XYZ id=s1 side=sell qty=100 price=10";

    @TempDir
    Path dir;

    @Test
    void shouldFindAFlipInAnyByteOfAnEntryWhetherOrNotTheNodeCrashed() throws IOException {
        for (boolean crashed : new boolean[] {false, true}) {
            SimulatedNode node = new SimulatedNode(dir.resolve("crashed-" + crashed)).run(OPENING);
            long start = node.position();
            long end = node.run(LAST).position();
            node.run(LAST);
            Path segment = (crashed ? node.crash() : node.stop()).resolve("archive/0-0.rec");

            for (long at = start; at < end; at++) {
                Disk.flip(segment, at, 0x40);
                assertThatThrownBy(() -> Events.of(node.dir), "byte %d", at - start)
                        .isInstanceOf(DamageException.class)
                        .hasMessageContaining(segment + ", byte " + start + " (position " + start + ")");
                Disk.flip(segment, at, 0x40);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0,false", "1,false", "2,false", "0,true", "1,true", "2,true"})
    void shouldNameAMissingSegmentAfterGivingAllBeforeIt(int number, boolean crashed) throws IOException {
        SimulatedNode node = new SimulatedNode(dir);
        List<String> live = node.events();
        for (int seed = 1; node.position() < 2 * SimulatedNode.SEGMENT_BYTES + 1000; seed++) {
            node.trade(seed, 300).checkpoint();
        }
        Path segment = (crashed ? node.crash() : node.run(OPENING).stop())
                .resolve("archive/0-" + number * SimulatedNode.SEGMENT_BYTES + ".rec");
        Files.delete(segment);
        List<String> replayed = new ArrayList<>();

        assertThatThrownBy(() -> Replay.of(NodeArchive.open(dir)).run(Events.into(replayed)))
                .hasMessageStartingWith(segment + ": this segment is missing; it holds positions "
                        + number * SimulatedNode.SEGMENT_BYTES);
        assertThat(replayed).hasSizeGreaterThanOrEqualTo(number * 500).isEqualTo(live.subList(0, replayed.size()));
        assertThatThrownBy(() -> NodeArchive.open(dir).requireAllSegments()).hasMessageContaining(segment.toString());
    }

    @ParameterizedTest
    @CsvSource({"0,4", "0,32", "16,48", "64,128", "100,20"})
    void shouldNameATornLastFrameAndKeepAllBeforeIt(int offset, int length) throws IOException {
        SimulatedNode node = new SimulatedNode(dir.resolve("node"));
        List<String> live = node.events();
        long last = node.run(OPENING).checkpoint().position();
        List<String> before = List.copyOf(live);
        Disk.zero(node.run(LAST).crash().resolve("archive/0-0.rec"), last + offset, length);

        assertThat(Events.of(node.dir)).isEqualTo(before);
        assertThat(Verification.faultsOf(List.of(node.dir)))
                .singleElement()
                .asString()
                .contains("(position " + last + "): the last frame is torn");
        assertThat(Events.of(Disk.bundle(node.dir, dir.resolve("a.bundle")))).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldFailOnATornLastFrameThatWasCommitted(boolean crashed) throws IOException {
        SimulatedNode node = new SimulatedNode(dir).run(OPENING);
        long last = node.position();
        node.run(LAST);
        Disk.zero((crashed ? node.checkpoint().crash() : node.stop()).resolve("archive/0-0.rec"), last + 100, 50);

        assertThatThrownBy(() -> Events.of(dir))
                .hasMessageContaining("(position " + last + "): the last frame is torn");
    }

    @Test
    void shouldSayWhenALogEndsBeforeItsCheckpoints() throws IOException {
        SimulatedNode node = new SimulatedNode(dir).run(OPENING);
        long last = node.position();
        Disk.zero(node.run(LAST).checkpoint().crash().resolve("archive/0-0.rec"), last, 1000);

        assertThat(Events.of(dir)).hasSize(3);
        assertThat(NodeArchive.open(dir).faults())
                .singleElement()
                .asString()
                .contains("(position " + last + "): the log ends here");
    }

    @ParameterizedTest
    @ValueSource(strings = {"archive/archive.catalog", "cluster/recording.log", "checkpoints.dat"})
    void shouldMeetAnyFlipInTheListsWithAMessageOrTheSameEvents(String name) throws IOException {
        new SimulatedNode(dir).run(OPENING).checkpoint().snapshot().run(LAST).stop();
        List<String> sound = Events.of(dir);
        Path file = dir.resolve(name);
        int noticed = 0;

        for (long at = 0; at < Math.min(Files.size(file), 300); at++) {
            Disk.flip(file, at, 0x81);
            try {
                boolean clean = Verification.faultsOf(List.of(dir)).isEmpty();
                noticed += clean ? 0 : 1;
                assertThat(clean ? Events.of(dir) : sound).as("byte %d", at).isEqualTo(sound);
            } catch (InputException refused) {
                noticed++;
            }
            Disk.flip(file, at, 0x81);
        }

        assertThat(noticed).isGreaterThan(20);
    }

    @Test
    void shouldFindAnyChangedByteInABundleAndAnyChangeToItsLength() throws IOException {
        Path node = new SimulatedNode(dir.resolve("node"))
                .run(OPENING)
                .snapshot()
                .run(LAST)
                .stop();
        Path bundle = Disk.bundle(node, dir.resolve("a.bundle"));
        byte[] sealed = Files.readAllBytes(bundle);
        assertThat(Events.of(bundle)).isEqualTo(Events.of(node));
        assertThat(Verification.faultsOf(List.of(bundle, node))).isEmpty();

        for (int at = 0; at < sealed.length; at++) {
            Disk.flip(bundle, at, 1 << at % 8);
            assertThat(Verification.faultsOf(List.of(bundle)))
                    .as("byte %d", at)
                    .singleElement()
                    .asString()
                    .containsPattern("bytes? \\d+");
            Disk.flip(bundle, at, 1 << at % 8);
        }
        for (int length : new int[] {20, sealed.length / 2, sealed.length - 1, sealed.length + 1}) {
            Files.write(bundle, Arrays.copyOf(sealed, length));
            assertThat(Verification.faultsOf(List.of(bundle)))
                    .as("%d bytes", length)
                    .hasSize(1);
        }
    }

    @Test
    void shouldFindASnapshotThatIsWholeButWrong() {
        Exchange other = new SimulatedNode(dir.resolve("other")).run(OPENING.replace("qty=100", "qty=101")).exchange;
        SimulatedNode node = new SimulatedNode(dir.resolve("node")).run(OPENING).snapshotOf(other);

        assertThat(Verification.faultsOf(List.of(node.stop())))
                .singleElement()
                .asString()
                .endsWith("the snapshot at position " + node.position() + " differs from the replay's state there");
    }

    @Test
    void shouldTellNodesThatDifferInCommittedEntriesFromThoseThatPartInATail() {
        SimulatedNode one = new SimulatedNode(dir.resolve("one")).run(OPENING);
        long fork = one.position();
        one.run(LAST).stop();
        String other = LAST.replace("s1", "s2");
        Path lagging = SimulatedNode.of(dir.resolve("lagging"), OPENING);
        Path deposed = new SimulatedNode(dir.resolve("deposed"))
                .run(OPENING)
                .checkpoint()
                .run(other)
                .crash();
        Path wrong =
                new SimulatedNode(dir.resolve("wrong")).run(OPENING).run(other).stop();

        assertThat(Verification.faultsOf(List.of(one.dir, lagging, deposed))).isEmpty();
        assertThat(Verification.faultsOf(List.of(one.dir, wrong)))
                .singleElement()
                .asString()
                .endsWith("committed entry that starts at position " + fork);
    }
}
