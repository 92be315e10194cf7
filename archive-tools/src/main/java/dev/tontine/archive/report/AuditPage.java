package dev.tontine.archive.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import dev.tontine.archive.explain.Rulebook;
import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.audit.Check;
import dev.tontine.audit.Finding;
import dev.tontine.audit.RuleCodes;
import dev.tontine.input.Words;
import dev.tontine.schema.Rule;
import dev.tontine.schema.text.Prices;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Writes an audit as one page that needs no other file and runs no script. However long the log, it has at most 12
 * charts, 200 findings, 200 self-trades and 200 restricted periods, and says what it leaves out.
 */
public final class AuditPage {
    private static final int MAX_CHARTS = 12;
    private static final String TEMPLATE = "dev/tontine/archive/report/audit.mustache";
    private static final Comparator<Activity> BY_NOTABILITY = Comparator.<Activity>comparingLong(each -> each.findings)
            .thenComparing(each -> each.everRestricted)
            .thenComparingLong(each -> each.trades)
            .thenComparingLong(each -> each.steps);

    private final NodeArchive archive;
    private final Audit audit;
    private final Replay.Outcome outcome;

    /** The audit's replay must have ended. */
    public AuditPage(NodeArchive archive, Audit audit, Replay.Outcome outcome) {
        this.archive = archive;
        this.audit = audit;
        this.outcome = outcome;
    }

    /** Replays the log once more for the charts, and writes the page to a stream, which stays open. */
    public void writeTo(OutputStream stream) throws IOException {
        List<Map<String, Object>> charts = charts();
        Map<String, Object> page = new HashMap<>();
        page.put("source", archive.name());
        page.put("scope", audit.symbol.isEmpty() ? "All instruments" : audit.symbol + " only");
        page.put("from", Moment.format(audit.firstTimeNs));
        page.put("to", Moment.format(audit.lastTimeNs));
        page.put("position", outcome.position());
        page.put("seal", archive.seal().stream().toList());
        page.put("clean", audit.findings() == 0 && outcome.difference().isEmpty());
        page.put("verdict", verdict());
        page.put("warnings", warnings());
        page.put("hashes", count(outcome.hashesAgreed()));
        page.put("hash", HexFormat.of().toHexDigits(outcome.exchange().engine().eventHash()));
        page.put("tiles", tiles());
        page.put("hasFindings", audit.findings() > 0);
        page.put("findings", audit.firstFindings.stream().map(this::finding).toList());
        page.put("findingsLeftOut", unlessZero(audit.findings() - audit.firstFindings.size()));
        page.put("wash", audit.selfTrades().stream().mapToObj(AuditPage::count).toList());
        page.put(
                "selfTrades",
                audit.firstSelfTrades.stream().map(AuditPage::selfTrade).toList());
        page.put("selfTradesLeftOut", unlessZero(audit.selfTrades().orElse(0) - audit.firstSelfTrades.size()));
        page.put("charts", charts);
        page.put("chartsLeftOut", unlessZero(audit.instruments.size() - charts.size()));
        page.put("hasPeriods", audit.periodCount() > 0);
        page.put("periods", audit.periods().stream().map(AuditPage::period).toList());
        page.put(
                "periodsLeftOut",
                unlessZero(audit.periodCount() - audit.periods().size()));
        page.put("checks", Stream.of(Check.values()).map(this::check).toList());
        page.put("rules", rules());
        new DefaultMustacheFactory()
                .compile(TEMPLATE)
                .execute(new OutputStreamWriter(stream, UTF_8), page)
                .flush();
    }

    static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    private String verdict() {
        if (audit.findings() == 0) {
            return outcome.difference().isEmpty() ? "No findings" : "The replay differs from the live node";
        }
        return count(audit.findings()) + (audit.findings() == 1 ? " finding" : " findings");
    }

    private List<Map<String, String>> tiles() {
        return List.of(
                Map.of("value", count(audit.commands()), "label", "Commands"),
                Map.of("value", count(audit.events()), "label", "Events"),
                Map.of("value", count(audit.trades()), "label", "Trades"),
                Map.of("value", count(audit.instruments.size()), "label", "Instruments"),
                Map.of("value", count(audit.periodCount()), "label", "Restricted periods"));
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(archive.faults());
        outcome.difference().ifPresent(warnings::add);
        if (outcome.position() > archive.confirmedPosition()) {
            warnings.add("The log after position " + archive.confirmedPosition()
                    + " is unconfirmed: it is not known to be committed");
        }
        return warnings;
    }

    private List<Map<String, Object>> charts() {
        List<PriceSeries> series = audit.instruments.values().stream()
                .filter(each -> each.steps > 0)
                .sorted(BY_NOTABILITY.reversed())
                .limit(MAX_CHARTS)
                .map(PriceSeries::new)
                .toList();
        new Replay(archive, audit.from, Moment.position(outcome.position())).run(new SeriesRecorder(series));
        return series.stream()
                .flatMap(each -> Chart.of(each, audit.firstFindings).stream())
                .toList();
    }

    private Map<String, Object> finding(Finding finding) {
        return Map.of(
                "time", Moment.format(finding.timeNs()),
                "position",
                        finding.position() + (finding.position() > archive.confirmedPosition() ? " (unconfirmed)" : ""),
                "symbol", finding.symbol(),
                "rule", RuleCodes.code(finding.rule()),
                "release", finding.release().orElse(""),
                "trade", finding.trade() == 0 ? "" : finding.trade(),
                "sentence", finding.sentence());
    }

    private static Map<String, Object> selfTrade(SelfTrade trade) {
        return Map.of(
                "time", Moment.format(trade.timeNs()),
                "trade", trade.number(),
                "symbol", trade.symbol(),
                "firm", trade.firm(),
                "buy", trade.buy(),
                "sell", trade.sell(),
                "qty", count(trade.qty()),
                "price", Prices.format(trade.price()));
    }

    private static Map<String, String> period(Audit.Period period) {
        return Map.of(
                "symbol", period.symbol().toString(),
                "from", Moment.format(period.fromNs()),
                "to", period.toNs().isPresent() ? Moment.format(period.toNs().getAsLong()) : "still on");
    }

    private Map<String, Object> check(Check check) {
        long findings = audit.findings(check);
        boolean idle = findings == 0 && audit.timesChecked(check) == 0;
        return Map.of(
                "name", Words.of(check),
                "description", check.description(),
                "checked", count(audit.timesChecked(check)),
                "state", findings > 0 ? "bad" : idle ? "idle" : "good",
                "result", findings > 0 ? count(findings) + " found" : idle ? "no cases" : "holds");
    }

    private List<Map<String, Object>> rules() {
        long max = Math.max(1, Arrays.stream(audit.eventsByRule).max().orElse(0));
        return Stream.of(Rule.values())
                .filter(rule -> audit.eventsByRule[rule.ordinal()] + audit.findingsByRule[rule.ordinal()] > 0)
                .map(rule -> Map.<String, Object>of(
                        "code", RuleCodes.code(rule),
                        "release", RuleCodes.release(rule).orElse(""),
                        "summary", Rulebook.summary(rule),
                        "events", count(audit.eventsByRule[rule.ordinal()]),
                        "percent", 100 * audit.eventsByRule[rule.ordinal()] / max,
                        "found", unlessZero(audit.findingsByRule[rule.ordinal()])))
                .toList();
    }

    /** A count for a section of the template that is shown only if the count is not zero. */
    private static List<String> unlessZero(long number) {
        return number == 0 ? List.of() : List.of(count(number));
    }
}
