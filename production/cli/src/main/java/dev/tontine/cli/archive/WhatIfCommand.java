package dev.tontine.cli.archive;

import dev.tontine.archive.query.Fills;
import dev.tontine.archive.query.SettingChange;
import dev.tontine.archive.query.WhatIf;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.cli.ExitStatus;
import dev.tontine.desk.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tontine archive what-if}. */
@Command(
        name = "what-if",
        description = "Replay the same commands under other instrument settings, and show each firm's change in fills.")
final class WhatIfCommand extends ArchiveSubcommand {
    @Mixin
    private LogOptions log = new LogOptions();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            required = true,
            description =
                    "guarantee, mm-stp, lmm, tick, stp-reach, dmm, listed, close, lot, freeze, collar or ccs-reach, "
                            + "as in guarantee=legacy. It may be repeated.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "Change only this instrument.")
    private String symbol = "";

    @Option(names = "--to", paramLabel = LogOptions.WHEN, description = "Stop after this.")
    private @Nullable String to;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(names = "--exit-code", description = "Exit with 1 if the settings make a difference.")
    private boolean exitCode;

    private record FirmJson(String firm, Fills.Total actual, Fills.Total supposed) {}

    private record ResultJson(long instruments, List<FirmJson> firms, WhatIf.@Nullable Difference firstDifference) {}

    @Override
    int run(Notes notes) {
        WhatIf whatIf = new WhatIf(settings.stream().map(SettingChange::parse).toList(), name("--symbol", symbol));
        NodeArchive archive = log.open(notes);
        Replay.Outcome outcome =
                Replay.fromFirstEvent(archive, log.to(archive, to)).run(whatIf);
        if (whatIf.instrumentsChanged() == 0) {
            notes.note("no instrument in the history" + (symbol.isEmpty() ? "" : " named " + symbol)
                    + " has such a setting");
        }
        if (json) {
            writeJson(whatIf);
        } else {
            writeText(whatIf);
        }
        boolean differs = exitCode && whatIf.firstDifference().isPresent();
        return Math.max(LogOptions.conclude(archive, outcome), differs ? ExitStatus.CHECK_FAILED : ExitStatus.OK);
    }

    private void writeText(WhatIf whatIf) {
        String row = "%-16s %-26s %-34s %s";
        print("Instruments given " + String.join(" ", settings) + ": " + whatIf.instrumentsChanged() + "\n");
        printf(row, "FIRM", "FILLS", "BOUGHT", "SOLD");
        for (String firm : whatIf.firms()) {
            Fills.Total was = whatIf.actualFills().of(firm);
            Fills.Total wouldBe = whatIf.supposedFills().of(firm);
            printf(
                    row,
                    firm,
                    change(was.fills(), wouldBe.fills()),
                    change(was.bought(), wouldBe.bought()),
                    change(was.sold(), wouldBe.sold()));
        }
        whatIf.firstDifference()
                .ifPresentOrElse(this::writeText, () -> print("\nNo difference: every command has the same effect."));
    }

    private void writeText(WhatIf.Difference first) {
        print("\nFirst difference: " + first.time() + ", position " + first.position() + ", from " + first.login()
                + ":");
        print("    " + first.command());
        print("  What happened:");
        print(indented(first.actual()));
        print("  What would have happened:");
        print(indented(first.supposed()));
    }

    private void writeJson(WhatIf whatIf) {
        List<FirmJson> firms = whatIf.firms().stream()
                .map(firm -> new FirmJson(
                        firm,
                        whatIf.actualFills().of(firm),
                        whatIf.supposedFills().of(firm)))
                .toList();
        WhatIf.Difference first = whatIf.firstDifference().orElse(null);
        print(Json.of(new ResultJson(whatIf.instrumentsChanged(), firms, first)));
    }

    private static String change(long was, long wouldBe) {
        return was == wouldBe
                ? Long.toString(was)
                : String.format(Locale.ROOT, "%d -> %d (%+d)", was, wouldBe, wouldBe - was);
    }

    private static String indented(List<String> events) {
        return "    " + (events.isEmpty() ? "nothing more" : String.join("\n    ", events));
    }
}
