package dev.tontine.cli.archive;

import dev.tontine.archive.explain.Rulebook;
import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.report.Audit;
import dev.tontine.archive.report.AuditPage;
import dev.tontine.archive.report.SelfTrade;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.archive.store.OutputFiles;
import dev.tontine.audit.Check;
import dev.tontine.audit.Finding;
import dev.tontine.audit.RuleCodes;
import dev.tontine.cli.ExitStatus;
import dev.tontine.input.InputException;
import dev.tontine.input.Words;
import dev.tontine.schema.Rule;
import dev.tontine.schema.text.Prices;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tontine archive audit}. */
@Command(
        name = "audit",
        description =
                "Check the history against the five filings, with code that shares nothing with the engine's matching.",
        footer = {"", "Exit status: 0 if it is clean, 1 with findings, 2 if the log cannot be read."})
final class AuditCommand extends ArchiveSubcommand {
    @Mixin
    private LogOptions log = new LogOptions();

    @Option(names = "--from", paramLabel = LogOptions.WHEN, description = "Report from here.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = LogOptions.WHEN, description = "Stop after this.")
    private @Nullable String to;

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "Report only on this instrument.")
    private String symbol = "";

    @Option(
            names = "--html",
            paramLabel = "FILE",
            arity = "0..1",
            fallbackValue = "audit.html",
            description = "Also write a self-contained report, by default to audit.html.")
    private @Nullable Path html;

    @Option(names = "--json", description = "Print one JSON object for each finding, and then one for the whole.")
    private boolean json;

    @Option(
            names = "--wash",
            description = "Also list each firm's trades with itself, crosses and baskets aside. They are no breach.")
    private boolean wash;

    @Override
    int run(Notes notes) throws IOException {
        NodeArchive archive = log.open(notes);
        if (html != null) {
            OutputFiles.check(html, archive);
        }
        Audit audit =
                new Audit(log.from(archive, from), name("--symbol", symbol), json ? this::writeJson : this::writeText);
        if (wash) {
            audit.listSelfTrades(json ? this::writeJson : this::writeText);
        }
        Replay.Outcome outcome =
                Replay.fromFirstEvent(archive, log.to(archive, to)).run(audit);
        if (!audit.knowsSymbol()) {
            throw new InputException("the history has no instrument " + InputException.quote(symbol))
                    .in(archive.name());
        }
        boolean clean = audit.findings() == 0 && outcome.difference().isEmpty();
        if (json) {
            writeJson(audit, clean);
        } else {
            writeText(audit, outcome);
        }
        if (html != null) {
            OutputFiles.write(html, archive, stream -> {
                new AuditPage(archive, audit, outcome).writeTo(stream);
                return audit;
            });
            notes.note("wrote " + html);
        }
        return Math.max(LogOptions.conclude(archive, outcome), clean ? ExitStatus.OK : ExitStatus.CHECK_FAILED);
    }

    private void writeText(Finding finding) {
        print(Moment.format(finding.timeNs()) + ", position " + finding.position() + ", " + finding.symbol()
                + (finding.trade() == 0 ? "" : ", trade " + finding.trade()) + ": " + finding.sentence() + " ("
                + Rulebook.cite(finding.rule()) + ")");
    }

    private void writeText(SelfTrade trade) {
        print(Moment.format(trade.timeNs()) + ", position " + trade.position() + ", " + trade.symbol() + ", trade "
                + trade.number() + ": Firm " + trade.firm() + " traded " + trade.qty() + " at "
                + Prices.format(trade.price()) + " with itself, order " + trade.buy() + " buying from order "
                + trade.sell() + ". It is no breach. (" + Rulebook.cite(Rule.STP_8) + ")");
    }

    private void writeText(Audit audit, Replay.Outcome outcome) {
        String row = "%-24s %10s %9s  %s";
        printf(row, "CHECK", "MADE", "FINDINGS", "WHAT MUST HOLD");
        for (Check check : Check.values()) {
            printf(row, Words.of(check), audit.timesChecked(check), audit.findings(check), check.description());
        }
        String none = outcome.difference().isEmpty()
                ? "The audit is clean: no findings"
                : "The replay is not what the node did; it has no findings";
        printf(
                "%n%s in %,d commands, %,d events and %,d trades.",
                audit.findings() == 0 ? none : "Findings: " + audit.findings(),
                audit.commands(),
                audit.events(),
                audit.trades());
        audit.selfTrades().ifPresent(count -> printf("Firms' trades with themselves: %,d.", count));
    }

    private void writeJson(Finding finding) {
        printJson(out -> {
            out.writeStringField("finding", finding.sentence());
            out.writeStringField("check", Words.of(finding.check()));
            out.writeStringField("rule", RuleCodes.code(finding.rule()));
            out.writeStringField("release", finding.release().orElse(null));
            out.writeNumberField("position", finding.position());
            out.writeStringField("time", Moment.format(finding.timeNs()));
            out.writeStringField("symbol", finding.symbol());
            out.writeStringField("firm", finding.firm());
            out.writeStringField("id", finding.order());
            out.writeNumberField("trade", finding.trade());
        });
    }

    private void writeJson(SelfTrade trade) {
        printJson(out -> {
            out.writeNumberField("selfTrade", trade.number());
            out.writeStringField("rule", RuleCodes.code(Rule.STP_8));
            out.writeNumberField("position", trade.position());
            out.writeStringField("time", Moment.format(trade.timeNs()));
            out.writeStringField("symbol", trade.symbol());
            out.writeStringField("firm", trade.firm());
            out.writeStringField("buy", trade.buy());
            out.writeStringField("sell", trade.sell());
            out.writeNumberField("qty", trade.qty());
            out.writeStringField("price", Prices.format(trade.price()));
        });
    }

    private void writeJson(Audit audit, boolean clean) {
        printJson(out -> {
            out.writeBooleanField("clean", clean);
            out.writeNumberField("findings", audit.findings());
            out.writeNumberField("commands", audit.commands());
            out.writeNumberField("events", audit.events());
            out.writeNumberField("trades", audit.trades());
            if (wash) {
                out.writeNumberField("selfTrades", audit.selfTrades().orElseThrow());
            }
            out.writeObjectFieldStart("checksMade");
            for (Check check : Check.values()) {
                out.writeNumberField(Words.of(check), audit.timesChecked(check));
            }
            out.writeEndObject();
        });
    }
}
