package dev.tontine.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tontine.engine.Engine;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.node.state.Limits;
import dev.tontine.script.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every conformance case, sent as FIX in both versions, gives each firm the fills that the script gives. */
class ConformanceInFixTest {
    private static final Path CASES = Path.of(System.getProperty("tontine.root"), "conformance");
    // FIX needs rules 2, and its logins are its own.
    private static final Pattern BEYOND_FIX = Pattern.compile("(?m)^(rules |as |mass-cancel .*login=)");

    @TempDir
    Path dir;

    @TestFactory
    Stream<DynamicTest> givesTheScriptsFills() throws IOException {
        List<Path> scripts;
        try (Stream<Path> files = Files.walk(CASES)) {
            scripts = files.filter(file -> file.toString().endsWith(".script"))
                    .sorted()
                    .toList();
        }
        return scripts.stream()
                .map(script -> DynamicTest.dynamicTest(CASES.relativize(script).toString(), () -> play(script)));
    }

    private void play(Path script) throws IOException {
        String text = Files.readString(script);
        assumeTrue(!BEYOND_FIX.matcher(text).find(), "it needs what FIX cannot say");
        // The quick tier sends each case in one version.
        boolean both = Boolean.getBoolean("tontine.full");
        // The standard 4.2 dictionary has no complex orders.
        boolean in42 = !text.contains("\ncomplex ") && (both || text.length() % 2 == 0);
        for (FixVersion version : FixVersion.values()) {
            if (version == FixVersion.FIX_4_4 ? both || !in42 : in42) {
                FixPlayer player = new FixPlayer(
                        new TestVenue(
                                Files.createTempDirectory(dir, "venue"), Limits.STANDARD, Engine.RULES_VERSION, 0L),
                        version);
                assertThat(Transcript.of(text, player).mismatches()).isEmpty();
                assertThat(player.told).isEqualTo(player.expected);
                player.firms.values().forEach(TestFirm::logOut);
            }
        }
    }

    private static final class FixPlayer extends ScriptInFix {
        private final Map<String, TestFirm> firms = new TreeMap<>();
        private final TestVenue venue;
        private final TestGateway gateway;
        private final FixVersion version;

        FixPlayer(TestVenue venue, FixVersion version) {
            super("c");
            this.venue = venue;
            this.version = version;
            gateway = venue.gateway();
        }

        @Override
        protected void sendFix(String firm, String type, String fields) {
            firms.computeIfAbsent(
                            firm,
                            absent -> venue.trader("login-" + firms.size(), firm, version)
                                    .on(gateway))
                    .send(type, TestFirm.fields(fields));
            venue.settle();
        }

        @Override
        protected void operate(DirectBuffer command, int length) {
            venue.operate(command, 0, length);
        }

        @Override
        protected void setTime(long timeNs) {
            venue.clusterNs = timeNs;
            venue.pass(0);
        }

        @Override
        protected Map<String, List<String>> takeReports() {
            return firms.entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, firm -> firm.getValue().read()));
        }
    }
}
