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
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Every release must read what the earlier ones recorded, to the same events. See {@link FixtureRecorder}. */
@Timeout(60)
@ParameterizedClass(name = "format {0}")
@CsvSource({"1, GEN_1, RSK_10", "2, ORD_12, MWCB_2"})
class FixtureTest {

    /** Rules that shape events without ever being the one named. */
    private static final String NEVER_NAMED = "GEN-3|STP-[17]|SHO-[35]|OPT-2|BLK-[23]|STP-8|LOT-2";

    @TempDir
    Path node;

    @Parameter(0)
    int format;

    @Parameter(1)
    Rule firstAddedRule;

    @Parameter(2)
    Rule lastAddedRule;

    private Path folder;
    private List<String> told;

    @BeforeEach
    void unpack() throws IOException {
        folder = Fixture.folderOf(format);
        Fixture.unpack(format, node);
        try (InputStream events = new GZIPInputStream(Files.newInputStream(folder.resolve("events.txt.gz")))) {
            told = new String(events.readAllBytes(), UTF_8).lines().toList();
        }
    }

    @Test
    void shouldGiveTheEventsThatTheClientWasTold() {
        assertThat(Events.of(node)).isEqualTo(told);
        assertThat(Events.of(folder.resolve("node.bundle"))).isEqualTo(told);
        assertThat(Verification.faultsOf(List.of(node, folder.resolve("node.bundle"))))
                .isEmpty();
    }

    @Test
    void shouldGoOnFromItsSnapshotToTheSameEnd() {
        NodeArchive archive = NodeArchive.open(node);
        assertThat(archive.snapshots()).isNotEmpty().allSatisfy(each -> goOnFrom(archive, each.position()));
    }

    private void goOnFrom(NodeArchive archive, long snapshot) {
        List<String> rest = new ArrayList<>();

        Replay.Outcome outcome = new Replay(archive, Moment.position(snapshot), Moment.END).run(Events.into(rest));

        assertThat(outcome.startPosition()).isEqualTo(snapshot);
        assertThat(outcome.difference()).isEmpty();
        assertThat(outcome.hashesAgreed()).isPositive();
        assertThat(rest).isNotEmpty().isEqualTo(told.subList(told.size() - rest.size(), told.size()));
    }

    @Test
    void shouldHoldALeaderChangeAndEveryRuleThatItsReleaseAdded() {
        NodeArchive archive = NodeArchive.open(node);

        assertThat(archive.terms().stream()
                        .flatMap(term -> archive.electionOf(term).stream())
                        .map(LogCursor.Election::leader)
                        .distinct())
                .hasSizeGreaterThan(1);
        assertThat(told.stream()
                        .map(event -> event.substring(event.lastIndexOf('=') + 1))
                        .distinct())
                .containsAll(EnumSet.range(firstAddedRule, lastAddedRule).stream()
                        .map(RuleCodes::code)
                        .filter(code -> !code.matches(NEVER_NAMED))
                        .toList());
    }
}
