package dev.tontine.cli.schedule;

import dev.tontine.cli.Streams;
import dev.tontine.importers.schedule.ScheduleFile;
import dev.tontine.importers.schedule.TradingCalendar;
import dev.tontine.importers.schedule.TradingCalendar.Change;
import dev.tontine.input.InputException;
import dev.tontine.input.TextFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tontine schedule}. */
@Command(
        name = "schedule",
        description = "Turn a file of hours and holidays into the script that loads its phase changes.",
        footer = {
            "",
            "Examples:",
            "  tontine schedule examples/new-york.schedule | tontine run --cluster venue -",
            "  tontine schedule --from 2027-03-12 --days 4 examples/new-york.schedule"
        })
public final class ScheduleCommand implements Runnable {
    /** Five phases on each of these days are the 2,000 changes that the engine holds. */
    private static final int MAX_DAYS = 400;

    private static final int FIRST_YEAR = 1971;
    private static final int LAST_YEAR = 2259;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "The schedule file. - is standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--from",
            paramLabel = "WHEN",
            description = "A date, or a time with its offset from UTC. Default: now.")
    private @Nullable String from;

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "Calendar days to cover, up to " + MAX_DAYS + ". Default: ${DEFAULT-VALUE}.")
    private int days = 90;

    @Override
    public void run() {
        if (days < 1 || days > MAX_DAYS) {
            throw new InputException("--days must be from 1 to " + MAX_DAYS);
        }
        TradingCalendar calendar;
        try (TextFile text = Streams.of(spec).openText(file)) {
            calendar = ScheduleFile.read(text);
        }
        ZonedDateTime start = start(calendar.zone());
        if (start.getYear() < FIRST_YEAR || start.getYear() > LAST_YEAR) {
            throw new InputException("--from must be in a year from " + FIRST_YEAR + " to " + LAST_YEAR);
        }
        List<String> comments = new ArrayList<>();
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i < days; i++) {
            LocalDate day = start.toLocalDate().plusDays(i);
            List<Change> today = calendar.changesOn(day).stream()
                    .filter(change -> !change.time().isBefore(start))
                    .toList();
            changes.addAll(today);
            if (!today.isEmpty()) {
                comments.add("# " + day + ": " + join(today, " ", DateTimeFormatter.ISO_LOCAL_TIME, ", "));
            }
        }
        PrintWriter out = spec.commandLine().getOut();
        out.print("# " + changes.size() + " phase changes in " + calendar.zone() + "\n");
        comments.forEach(comment -> out.print(comment + "\n"));
        String entries = join(changes, "@", DateTimeFormatter.ISO_OFFSET_DATE_TIME, ",");
        out.print("schedule entries=" + (changes.isEmpty() ? "\"\"" : entries) + "\n");
    }

    private ZonedDateTime start(ZoneId zone) {
        if (from == null) {
            return ZonedDateTime.now(zone);
        }
        try {
            return from.contains("T")
                    ? OffsetDateTime.parse(from).atZoneSameInstant(zone)
                    : LocalDate.parse(from).atStartOfDay(zone);
        } catch (DateTimeParseException e) {
            throw new InputException("--from: " + InputException.quote(from)
                    + " is neither a date such as 2027-03-12 nor a time such as 2027-03-12T12:00:00-05:00");
        }
    }

    private static String join(List<Change> changes, String within, DateTimeFormatter format, String between) {
        return changes.stream()
                .map(change -> ScheduleFile.keyOf(change.phase()) + within + format.format(change.time()))
                .collect(Collectors.joining(between));
    }
}
