package dev.tontine.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.Verification;
import dev.tontine.archive.store.LogCursor;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.audit.RuleCodes;
import dev.tontine.schema.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Every release must read what the first recorded, to the same events. See {@link FixtureRecorder}. */
@Timeout(60)
class FixtureTest {
    private static final Path FIXTURE = Fixture.FOLDER;

    /** Rules that shape events without ever being the one named. */
    private static final String NEVER_NAMED = "GEN-3|STP-[17]|SHO-[35]|OPT-2|BLK-[23]";

    @TempDir
    Path node;

    private List<String> told;

    @BeforeEach
    void unpack() throws IOException {
        Fixture.unpackTo(node);
        try (InputStream events = new GZIPInputStream(Files.newInputStream(FIXTURE.resolve("events.txt.gz")))) {
            told = new String(events.readAllBytes(), UTF_8).lines().toList();
        }
    }

    @Test
    void shouldGiveTheEventsThatTheClientWasTold() {
        assertThat(Events.of(node)).isEqualTo(told);
        assertThat(Events.of(FIXTURE.resolve("node.bundle"))).isEqualTo(told);
        assertThat(Verification.faultsOf(List.of(node, FIXTURE.resolve("node.bundle"))))
                .isEmpty();
    }

    @Test
    void shouldGoOnFromItsSnapshotToTheSameEnd() {
        NodeArchive archive = NodeArchive.open(node);
        long snapshot = archive.snapshots().get(0).position();
        List<String> rest = new ArrayList<>();

        Replay.Outcome outcome = new Replay(archive, Moment.position(snapshot), Moment.END).run(Events.into(rest));

        assertThat(outcome.startPosition()).isEqualTo(snapshot);
        assertThat(outcome.difference()).isEmpty();
        assertThat(outcome.hashesAgreed()).isPositive();
        assertThat(rest).isNotEmpty().isEqualTo(told.subList(told.size() - rest.size(), told.size()));
    }

    @Test
    void shouldHoldALeaderChangeAndEveryRuleOfTheFirstRelease() {
        NodeArchive archive = NodeArchive.open(node);

        assertThat(archive.terms().stream()
                        .flatMap(term -> archive.electionOf(term).stream())
                        .map(LogCursor.Election::leader)
                        .distinct())
                .hasSizeGreaterThan(1);
        assertThat(told.stream()
                        .map(event -> event.substring(event.lastIndexOf('=') + 1))
                        .distinct())
                .containsAll(EnumSet.range(Rule.GEN_1, Rule.RSK_10).stream()
                        .map(RuleCodes::code)
                        .filter(code -> !code.matches(NEVER_NAMED))
                        .toList());
    }
}
