package dev.tontine.cli.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.cli.Outcome;
import dev.tontine.node.config.NodeDirectory;
import dev.tontine.server.LockFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands as typed, on the node that the archive tools keep as their fixture. */
@Timeout(60)
class ArchiveCommandTest {
    private static final Path FIXTURE = Outcome.ROOT.resolve("archive-tools/src/test/fixtures/format-1");
    private static final String BUNDLE = FIXTURE.resolve("node.bundle").toString();

    @TempDir
    Path dir;

    private String node;

    @BeforeEach
    void restoreTheFixture() {
        node = dir.resolve("node").toString();
        assertThat(succeed("restore", BUNDLE, node)).startsWith("Will seed " + node);
    }

    @Test
    void shouldReplayAsJsonJustWhatRunGivesForTheExport() {
        Outcome replay = archive("replay", node, "--json");
        Outcome run = Outcome.withInput(succeed("export", node, "--expect"), "run", "--json", "-");

        assertThat(List.of(replay.status(), run.status())).containsOnly(0);
        assertThat(replay.err()).isEmpty();
        assertThat(replay.out().lines()).hasSizeGreaterThan(300);
        String[] askingAndRest = run.out().split("\n", 2);
        assertThat(askingAndRest[0]).as("the fixture is under rules 1").contains("rules-activated\",\"version\":1");
        assertThat(withoutLineNumbers(replay.out())).isEqualTo(withoutLineNumbers(askingAndRest[1]));
    }

    @Test
    void shouldGiveTheSameBytesInAnyTimeZoneAndLocale() throws IOException {
        String here = everyAnswer(node);
        TimeZone zone = TimeZone.getDefault();
        Locale locale = Locale.getDefault();
        try {
            for (String language : List.of("tr-TR", "ar-EG", "th-TH-u-ca-buddhist-nu-thai")) {
                TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
                Locale.setDefault(Locale.forLanguageTag(language));
                assertThat(everyAnswer(node)).as(language).isEqualTo(here);
            }
        } finally {
            TimeZone.setDefault(zone);
            Locale.setDefault(locale);
        }
    }

    @Test
    void shouldLeaveWhatItReadsUntouched() throws IOException {
        Files.delete(Path.of(node, "node.lock"));
        Map<Path, String> before = stamps();

        everyAnswer(node);
        succeed("export", node, "--bundle", dir.resolve("a.bundle").toString());

        assertThat(archive("export", node, "--bundle", node + "/a.bundle").err())
                .contains("only ever read");
        assertThat(archive("audit", node, "--html", node + "/archive/a.html").status())
                .isEqualTo(2);
        assertThat(stamps()).isEqualTo(before);
    }

    @Test
    void shouldReadABundleAsItsNodeAndCheckItsSeal() throws IOException {
        String bundle = dir.resolve("a.bundle").toString();
        String seal = succeed("export", node, "--bundle", bundle)
                .replaceFirst("(?s).*Seal: ", "")
                .strip();

        assertThat(succeed("replay", bundle, "--csv")).isEqualTo(succeed("replay", node, "--csv"));
        assertThat(everyAnswer(bundle)).contains(seal);
        succeed("verify", bundle, "--seal", seal);
        assertThat(archive("verify", bundle, "--seal", "0".repeat(64)).status()).isEqualTo(1);
        assertThat(archive("export", node, "--bundle", bundle).err()).contains("choose a new name");
    }

    @Test
    void shouldFilterByOrderFirmSymbolPositionAndTime() {
        List<String> all = succeed("replay", node).lines().toList();
        String middle = all.get(all.size() * 3 / 4);

        assertThat(succeed("replay", node, "--order", "seller").lines())
                .hasSize(3)
                .allMatch(line -> line.contains("=seller"));
        assertThat(succeed("replay", node, "--order", "seller", "--firm", "C")).isEmpty();
        assertThat(succeed("replay", node, "--firm", "C", "--symbol", "OPT").lines())
                .hasSize(2)
                .allMatch(line -> line.contains("=customer"));
        for (String key : List.of("position", "time")) {
            String moment = label(middle, key);
            assertThat(succeed("replay", node, "--from", moment, "--to", moment).lines())
                    .isEqualTo(all.stream()
                            .filter(line -> label(line, key).equals(moment))
                            .toList());
        }
    }

    @Test
    void shouldShowTheBookAtAMoment() {
        String entry =
                succeed("replay", node, "--order", "s1").lines().findFirst().orElseThrow();
        String before = Long.toString(Long.parseLong(label(entry, "position")) - 1);

        assertThat(succeed("book", node, "--at", label(entry, "time"), "--symbol", "XYZ"))
                .containsSubsequence(
                        "XYZ: NBBO 8.95 / 8.96, short-sale restriction on",
                        "resting id=b1",
                        "resting id=s1 side=short qty=100 shown=100 price=8.96");
        assertThat(succeed("book", node, "--at", before, "--json"))
                .contains("\"nbb\":\"8.95\",\"nbo\":\"9.10\",\"restriction\":\"on\"", "\"id\":\"house\"")
                .doesNotContain("\"s1\"");
    }

    @Test
    void shouldExplainAuditAndSuppose() {
        assertThat(succeed("explain", node, "--order", "s1"))
                .contains("login trader-a", "re-priced to 8.96", "SHO-6, Release 34-63971");
        assertThat(succeed("explain", node, "--trade", "1")).contains("order customer of firm C bought 10 OPT at 1.00");
        assertThat(succeed("audit", node)).contains("The audit is clean");
        assertThat(succeed("audit", node, "--json")).startsWith("{\"clean\":true,\"findings\":0,");
        assertThat(succeed("what-if", node, "--set", "guarantee=legacy", "--symbol", "OPT"))
                .containsSubsequence("B ", "50 -> 30 (-20)", "LMM ", "0 -> 20 (+20)", "First difference", "id=seller")
                .as("firms that trade only elsewhere, where a trade is busted")
                .doesNotContainPattern("(?m)^F[AB] .*->");
        assertThat(archive("what-if", node, "--set", "guarantee=legacy", "--exit-code")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void shouldExitWithOneWhereTheRecordedHashesDiffer() throws IOException {
        Path checkpoints = Path.of(node, "checkpoints.dat");
        flip(checkpoints, (int) Files.size(checkpoints) - 1);

        for (String command : List.of("replay", "audit", "verify")) {
            Outcome outcome = archive(command, node);
            assertThat(outcome.status()).as(command).isEqualTo(1);
            assertThat(outcome.out() + outcome.err()).contains("first differs from the live node between positions");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "info",
                "replay --json",
                "book --at 200",
                "explain --order s1",
                "audit",
                "what-if --set guarantee=off",
                "export",
                "verify"
            })
    void shouldNameAWrongFolderAndTheDamageInARightOne(String words) throws IOException {
        Files.createDirectories(dir.resolve("venue/node-0"));
        for (Path wrong : List.of(dir, dir.resolve("absent"), dir.resolve("venue"), Path.of(node, "checkpoints.dat"))) {
            Outcome outcome = archive((words + " " + wrong).split(" "));
            assertThat(outcome.status()).isEqualTo(2);
            assertThat(outcome.out()).isEmpty();
            assertThat(outcome.err()).startsWith("tontine: " + wrong).hasLineCount(1);
        }
        flip(Path.of(node, "archive/0-0.rec"), 50);

        Outcome outcome = archive((words + " " + node).split(" "));

        assertThat(outcome.status()).isEqualTo(words.equals("verify") ? 1 : 2);
        assertThat(outcome.out() + outcome.err())
                .contains("0-0.rec, byte 0 (position 0)")
                .doesNotContain("Exception");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "replay --from noon|neither a log position nor a time",
                "replay --json --csv|not both",
                "replay --symbol ÅÄÖ|printable ASCII",
                "replay --zone Mars|--zone",
                "book --symbol NONE|was not listed",
                "audit --symbol NONE|has no instrument",
                "explain|give either",
                "explain --trade 99999|has no trade 99999",
                "what-if --set colour=red|unknown setting"
            })
    void shouldRefuseABadQuestion(String words, String message) {
        Outcome outcome = archive((words + " " + node).split(" "));

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    @Test
    void shouldRestoreOverANodeOnlyWhenToldAndKeepWhatItHad() throws IOException {
        Map<Path, String> before = stamps();

        assertThat(archive("restore", BUNDLE, node).err()).contains("give --replace");
        assertThat(archive("restore", node, node, "--replace").err()).contains("it is the source");
        try (LockFile running = new NodeDirectory(Path.of(node)).lock()) {
            assertThat(archive("restore", BUNDLE, node, "--replace").err()).contains("a node is running");
        }
        assertThat(succeed("restore", BUNDLE, node, "--replace", "--dry-run"))
                .contains("replaced-1")
                .doesNotContain("Done");
        assertThat(stamps()).isEqualTo(before);
        succeed("restore", BUNDLE, node, "--replace");

        succeed("verify", node, node + "/replaced-1");
    }

    private String everyAnswer(String source) throws IOException {
        Path page = dir.resolve("audit.html");
        return succeed("info", source)
                + succeed("info", source, "--json")
                + succeed("replay", source)
                + succeed("replay", source, "--csv")
                + succeed("replay", source, "--json", "--detail")
                + succeed("book", source, "--at", "23:59:59")
                + succeed("explain", source, "--order", "s1")
                + succeed("what-if", source, "--set", "guarantee=legacy")
                + succeed("what-if", source, "--set", "tick=standard", "--json")
                + succeed("verify", source)
                + succeed("export", source)
                + succeed("audit", source, "--html", page.toString())
                + Files.readString(page);
    }

    private Map<Path, String> stamps() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(node))) {
            return files.collect(Collectors.toMap(
                    file -> file,
                    file -> file.toFile().length() + " at " + file.toFile().lastModified()));
        }
    }

    private static void flip(Path file, int offset) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[offset] ^= 1;
        Files.write(file, bytes);
    }

    private static String label(String line, String key) {
        return line.replaceFirst(".*#.* " + key + "=(\\S+).*", "$1");
    }

    private static String withoutLineNumbers(String json) {
        return json.replaceAll("\"line\":\\d+", "\"line\":0");
    }

    private static String succeed(String... args) {
        Outcome outcome = archive(args);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out();
    }

    private static Outcome archive(String... args) {
        return Outcome.of(Stream.concat(Stream.of("archive"), Stream.of(args)).toArray(String[]::new));
    }

    @Test
    void shouldListAFirmsTradesWithItselfAsNoBreach() {
        String bundle =
                FIXTURE.resolveSibling("format-2").resolve("node.bundle").toString();
        assertThat(succeed("audit", bundle)).contains("The audit is clean").doesNotContain("BAND");
        assertThat(succeed("audit", bundle, "--wash")).contains("BAND", "beyond", "The audit is clean");
        assertThat(succeed("audit", bundle, "--wash", "--json")).contains("\"selfTrades\":1");
    }
}
