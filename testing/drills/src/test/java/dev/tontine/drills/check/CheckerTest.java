package dev.tontine.drills.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.client.Commands;
import dev.tontine.client.VenueCommands;
import dev.tontine.drills.check.InProcessVenue.Sent;
import dev.tontine.drills.load.Journal;
import dev.tontine.drills.load.Journal.Entry;
import dev.tontine.drills.load.LoadLogin;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeEncoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Prices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The clients' journals of a sound run are held against a log, with one fault planted in the one or the other. */
class CheckerTest {
    private static final int SECOND_BUY = 2;
    private static final int LAST_BUY = 3;

    private final Commands commands = new Commands();
    private final Map<String, List<Entry>> seen = new HashMap<>();
    private final List<Sent> log = new ArrayList<>();

    @TempDir
    Path journals;

    @BeforeEach
    void trade() {
        log.add(Sent.by(LoadLogin.OPERATOR, new VenueCommands().listInstrument("XYZ", InstrumentKind.EQUITY)));
        for (String id : List.of("b1", "b2", "b3")) {
            log.add(Sent.by(LoadLogin.TRADER_A, commands.limit("XYZ", id, Side.BUY, 100, Prices.DOLLAR)));
        }
        log.add(Sent.by(LoadLogin.TRADER_B, commands.limit("XYZ", "s1", Side.SELL, 250, Prices.DOLLAR)));
        InProcessVenue.replay(log, new Clients());
    }

    @Test
    void aSoundRunPasses() {
        Verdict verdict = checker().withLog("node-1", this::replay).verdict();

        assertThat(verdict.problems()).isEmpty();
        assertThat(verdict.commands()).isEqualTo(5);
        assertThat(verdict.trades()).isEqualTo(3);
    }

    @Test
    void catchesALostOrder() {
        log.remove(SECOND_BUY);

        assertThat(problems(Check.COMMANDS)).containsExactly("node-0, trader-a: command 2 is missing from the log");
    }

    @Test
    void catchesALostLastOrder() {
        log.remove(LAST_BUY);

        assertThat(problems(Check.COMMANDS)).containsExactly("node-0, trader-a: command 3 is missing from the log");
    }

    @Test
    void catchesARepeatedOrder() {
        log.add(SECOND_BUY, log.get(SECOND_BUY));

        assertThat(problems(Check.COMMANDS)).containsExactly("node-0, trader-a: command 2 is in the log twice");
    }

    @Test
    void catchesARepeatedLastOrder() {
        log.add(log.get(LAST_BUY));

        assertThat(problems(Check.COMMANDS)).containsExactly("node-0, trader-a: command 3 is in the log twice");
    }

    @Test
    void catchesAChangedOrder() {
        log.set(SECOND_BUY, Sent.by(LoadLogin.TRADER_A, commands.limit("XYZ", "b2", Side.BUY, 101, Prices.DOLLAR)));

        assertThat(problems(Check.COMMANDS))
                .containsExactly("node-0, trader-a: command 2 in the log is not what was sent");
    }

    @Test
    void catchesAnAnswerThatNeverCame() {
        entries(Journal.ANSWERS, LoadLogin.TRADER_A.login()).remove(2);

        assertThat(problems(Check.ANSWERS)).containsExactly("trader-a: the answer to command 3 never came");
    }

    @Test
    void catchesARepeatedAnswer() {
        entries(Journal.ANSWERS, LoadLogin.TRADER_A.login()).add(Entry.ofAnswer(3));

        assertThat(problems(Check.ANSWERS)).containsExactly("trader-a: the answer to command 3 came twice");
    }

    @Test
    void catchesASkippedReport() {
        assertReportFault(reports -> reports.remove(2), "report 3 was skipped");
    }

    @Test
    void catchesARepeatedReport() {
        assertReportFault(reports -> reports.add(2, reports.get(2)), "report 3 came twice");
    }

    @Test
    void catchesReportsOutOfOrder() {
        assertReportFault(reports -> Collections.swap(reports, 2, 3), "report 3 was skipped");
    }

    @Test
    void catchesAChangedReport() {
        assertReportFault(reports -> reports.set(2, new Entry(3, 0)), "report 3 differs from the replay");
    }

    @Test
    void catchesLostLastReports() {
        assertReportFault(reports -> reports.subList(4, reports.size()).clear(), "report 5 never came");
    }

    @Test
    void catchesAReportThatTheLogDoesNotGive() {
        assertReportFault(reports -> reports.add(new Entry(99, 0)), "report 99 came, but has no cause");
    }

    @Test
    void catchesANodeWhoseStateDiffersFromItsReplay() {
        Hashes sound = replay(ReplayListener.SILENT);
        Hashes drifted = new Hashes(sound.events(), sound.eventHash(), sound.stateHash() + 1);

        assertThat(checker().withHashes("node 0", drifted).verdict().problemsOf(Check.HASHES))
                .containsExactly("the replay of node-0 has " + sound, "node 0 has " + drifted);
    }

    @Test
    void catchesAFaultInOneNodesLogAlone() {
        Checker checker = checker();
        log.remove(SECOND_BUY);

        Verdict verdict = checker.withLog("node-1", this::replay).verdict();

        assertThat(verdict.problemsOf(Check.COMMANDS))
                .singleElement()
                .asString()
                .startsWith("node-1");
        assertThat(verdict.problemsOf(Check.HASHES)).hasSize(2);
    }

    @Test
    void catchesADirectoryThatDoesNotReplay(@TempDir Path empty) {
        assertThat(checker().withNodeDirectory(empty).verdict().problemsOf(Check.HASHES))
                .singleElement()
                .asString()
                .contains("does not replay", empty.toString());
    }

    @Test
    void catchesATradeThatBreaksARule() {
        Verdict verdict = checker()
                .withLog("node-1", listener -> replay(new Overcharger(listener)))
                .verdict();

        assertThat(verdict.problemsOf(Check.AUDIT)).isNotEmpty().allMatch(problem -> problem.startsWith("node-1"));
    }

    @Test
    void givesNoVerdictWithoutALog() {
        assertThatThrownBy(new Checker(journals)::verdict).hasMessageContaining("no log");
    }

    private void assertReportFault(Consumer<List<Entry>> plant, String fault) {
        plant.accept(entries(Journal.REPORTS, LoadLogin.TRADER_A.login()));

        assertThat(checker().verdict().problems())
                .containsExactly(new Verdict.Problem(Check.REPORTS, "node-0, trader-a: " + fault));
    }

    private List<String> problems(Check check) {
        return checker().verdict().problemsOf(check);
    }

    private Checker checker() {
        for (Journal journal : Journal.values()) {
            for (LoadLogin login : LoadLogin.values()) {
                try (Journal.Writer writer = journal.write(journals, login)) {
                    entries(journal, login.login()).forEach(writer::add);
                }
            }
        }
        return new Checker(journals).withLog("node-0", this::replay);
    }

    private Hashes replay(ReplayListener listener) {
        return InProcessVenue.replay(log, listener);
    }

    private List<Entry> entries(Journal journal, String login) {
        return seen.computeIfAbsent(login + journal, key -> new ArrayList<>());
    }

    /** Notes what clients would, were nothing lost on the way. */
    private final class Clients implements ReplayListener {
        @Override
        public void onCommand(Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {
            entries(Journal.COMMANDS, sender.login()).add(Entry.ofCommand(request, command, offset, length));
            entries(Journal.ANSWERS, sender.login()).add(Entry.ofAnswer(request));
        }

        @Override
        public void onReport(Sender login, long number, long request, DirectBuffer event, int offset, int length) {
            entries(Journal.REPORTS, login.login())
                    .add(Entry.ofReport(number, request, InProcessVenue.TIME_NS, event, offset, length));
        }
    }

    /** Passes events on as an engine would give them that traded a cent above the buyer's limit. */
    private record Overcharger(ReplayListener next) implements ReplayListener {
        @Override
        public void onEvent(DirectBuffer event, int offset, int length) {
            UnsafeBuffer copy = new UnsafeBuffer(new byte[length]);
            copy.putBytes(0, event, offset, length);
            if (Framing.templateId(copy, 0) == TradeEncoder.TEMPLATE_ID) {
                new TradeEncoder().wrap(copy, Framing.HEADER_LENGTH).price(Prices.DOLLAR + Prices.CENT);
            }
            next.onEvent(copy, 0, length);
        }

        @Override
        public void onStepEnd() {
            next.onStepEnd();
        }
    }
}
