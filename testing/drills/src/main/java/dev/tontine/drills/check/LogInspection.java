package dev.tontine.drills.check;

import dev.tontine.archive.AuditedReplay;
import dev.tontine.audit.Finding;
import dev.tontine.drills.fix.FixCheck;
import dev.tontine.drills.load.Journal;
import dev.tontine.drills.load.Journal.Entry;
import dev.tontine.drills.load.LoadLogin;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;

/** Watches the replay of one log, comparing it with the journals and auditing it as it goes. */
final class LogInspection extends AuditedReplay implements AutoCloseable {
    private static final int MAX_FINDINGS = 5;

    private record Client(CommandComparison commands, DeliveryComparison reports, long lastAnswered) {}

    private final Map<String, Client> clients = new LinkedHashMap<>();
    private final List<Finding> findings = new ArrayList<>();

    private final FixCheck fix;

    private long entryTimeNs;
    private long trades;

    LogInspection(Path journals, FixCheck fix) {
        this.fix = fix;
        for (LoadLogin login : LoadLogin.values()) {

            CommandComparison commands = new CommandComparison(Journal.COMMANDS.read(journals, login));
            DeliveryComparison reports = new DeliveryComparison("report", Journal.REPORTS.read(journals, login));
            clients.put(login.login(), new Client(commands, reports, Journal.ANSWERS.size(journals, login)));
        }
    }

    @Override
    public void onEntry(long logPosition, long timeNs, boolean confirmed) {
        super.onEntry(logPosition, timeNs, confirmed);
        entryTimeNs = timeNs;
    }

    @Override
    public void onCommand(Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {
        super.onCommand(sender, request, timeNs, command, offset, length);
        Client client = clients.get(sender.login());
        if (client != null) {
            client.commands.onLogged(Entry.ofCommand(request, command, offset, length));
        }
    }

    @Override
    public void onNote(Sender sender, long request, DirectBuffer note, int offset, int length) {
        fix.onNote(sender, request, note, offset, length);
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        super.onEvent(event, offset, length);
        fix.onEvent(event, offset, length);
        if (Framing.templateId(event, offset) == TradeDecoder.TEMPLATE_ID) {
            trades++;
        }
    }

    @Override
    public void onReport(Sender login, long number, long request, DirectBuffer event, int offset, int length) {
        Client client = clients.get(login.login());
        if (client != null) {
            client.reports.onDue(Entry.ofReport(number, request, entryTimeNs, event, offset, length));
        }
    }

    long trades() {
        return trades;
    }

    /** The problems found, once the log has ended. */
    List<Verdict.Problem> finish() {
        List<Verdict.Problem> problems = new ArrayList<>(fix.finish());
        clients.forEach((login, client) -> {
            add(problems, Check.COMMANDS, login, client.commands.finish(client.lastAnswered));
            add(problems, Check.REPORTS, login, client.reports.finish());
        });
        findings.forEach(finding ->
                add(problems, Check.AUDIT, "position " + finding.position(), Optional.of(finding.sentence())));
        return problems;
    }

    @Override
    public void close() {
        clients.values().forEach(client -> CloseHelper.closeAll(client.commands, client.reports));
    }

    private static void add(List<Verdict.Problem> problems, Check check, String subject, Optional<String> fault) {
        fault.ifPresent(sentence -> problems.add(new Verdict.Problem(check, subject + ": " + sentence)));
    }

    @Override
    protected void onFinding(Finding finding) {
        if (findings.size() < MAX_FINDINGS) {
            findings.add(finding);
        }
    }
}
