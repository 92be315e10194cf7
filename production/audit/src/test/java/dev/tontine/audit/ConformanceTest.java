package dev.tontine.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.audit.reference.ReferenceVenue;
import dev.tontine.schema.Rule;
import dev.tontine.script.ImmediateTarget;
import dev.tontine.script.Script;
import dev.tontine.script.Sender;
import dev.tontine.script.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the reference and the auditor against the conformance cases, and the cases against the rulebook. */
class ConformanceTest {
    private static final Path ROOT = Path.of(System.getProperty("tontine.root"));
    private static final Pattern FIRST_RULE = Pattern.compile("# ([A-Z]{3,4}-\\d+)");

    private static final Pattern SCRIPT_IN_PAGE = Pattern.compile("```\\n(instrument [^`]*)```");

    /** The rules that are written for one side and mirrored on the other. */
    private static final Pattern TWO_SIDED =
            Pattern.compile("GEN-[2-7]|ORD-(?!11).*|DAY-([23689]|10)|STP-.|OPT-(?!7).*|BLK-.|LOT-.|LULD-.|MWCB-2");

    static List<Path> scripts() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve("conformance"))) {
            return files.filter(file -> file.toString().endsWith(".script"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void shouldPassOnTheReference(Path file) {
        try (Script script = Script.read(file)) {
            assertThat(script.hasExpectations()).isTrue();
            assertThat(Transcript.of(script, new ReferenceTarget()).mismatches())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void shouldGiveTheSameBytesOnTheEngineAndTheReference(Path file) {
        try (Script script = Script.read(file)) {
            assertThat(Comparison.differenceOn(script)).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void shouldAuditClean(Path file) {
        AuditedRun run = new AuditedRun();
        try (Script script = Script.read(file)) {
            Step.of(script).forEach(run::apply);
        }
        assertThat(run.findings).isEmpty();
    }

    @Test
    void shouldPassTheScriptsThatTheRulePagesShow() throws IOException {
        List<String> scripts = new ArrayList<>();
        for (String page : List.of(
                "self-trade",
                "short-sale",
                "guarantee",
                "market-maker-self-trade",
                "block",
                "order-types",
                "volatility",
                "closing")) {
            SCRIPT_IN_PAGE
                    .matcher(Files.readString(ROOT.resolve("docs/rules/" + page + ".md")))
                    .results()
                    .forEach(script -> scripts.add(script.group(1)));
        }
        assertThat(scripts)
                .hasSize(9)
                .allSatisfy(script -> assertThat(
                                Transcript.of(script, new ReferenceTarget()).mismatches())
                        .isEmpty());
    }

    /** A case belongs to the rule that its first line names first. */
    @Test
    void shouldGiveEveryRuleACaseOfItsOwnOnEachSide() throws IOException {
        Map<String, List<String>> casesByRule = new HashMap<>();
        for (Path file : scripts()) {
            Matcher rule = FIRST_RULE.matcher(Files.readString(file));
            if (rule.lookingAt()) {
                casesByRule
                        .computeIfAbsent(rule.group(1), code -> new ArrayList<>())
                        .add(file.getFileName().toString());
            }
        }
        assertThat(casesByRule).containsKeys(rulebookCodes().toArray(String[]::new));
        rulebookCodes()
                .filter(TWO_SIDED.asMatchPredicate())
                .forEach(code -> assertThat(casesByRule.get(code))
                        .as("the cases of %s", code)
                        .anyMatch(name -> name.endsWith("-buy.script"))
                        .anyMatch(name -> name.endsWith("-sell.script")));
    }

    private static Stream<String> rulebookCodes() {
        return Stream.of(Rule.values()).map(RuleCodes::code).filter(code -> code.matches("(?!RSK)[A-Z]{3,4}-\\d+"));
    }

    private static final class ReferenceTarget extends ImmediateTarget {
        private final ReferenceVenue reference = new ReferenceVenue();

        @Override
        protected void apply(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
            answer(reference.apply(sender.login(), timeNs, command, offset, length));
        }

        @Override
        protected void runDue(long timeNs) {
            answer(reference.advanceTo(timeNs));
        }

        private void answer(List<byte[]> events) {
            events.forEach(event -> onEvents(new UnsafeBuffer(event), 0, event.length));
        }
    }
}
