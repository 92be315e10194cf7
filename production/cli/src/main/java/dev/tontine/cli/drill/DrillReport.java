package dev.tontine.cli.drill;

import dev.tontine.desk.Json;
import dev.tontine.drills.DrillSeries;
import dev.tontine.drills.Outcome;
import dev.tontine.drills.check.Check;
import dev.tontine.drills.check.Verdict;
import dev.tontine.transport.Values;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A drill's result on one line, for a person or for a program. */
final class DrillReport {
    private DrillReport() {}

    static String summary(DrillSeries series) {
        String name = String.format(Locale.ROOT, "%-23s  ", series.drill().word());
        if (!series.passed()) {
            return name + "FAILED  " + series.last().problems().get(0)
                    + series.last().kept().map(dir -> " (kept in " + dir + ")").orElse("");
        }
        String outage = name + "passed  outage " + series.medianOutageMs().orElseThrow() + " ms";
        return series.runs().size() == 1 ? outage : outage + ", the median of " + Arrays.toString(series.outagesMs());
    }

    static String json(DrillSeries series) {
        Outcome last = series.last();
        Map<String, @Nullable Boolean> checks = new LinkedHashMap<>();
        for (Check check : Check.values()) {
            checks.put(
                    Values.word(check),
                    last.verdict()
                            .map(found -> found.problemsOf(check).isEmpty())
                            .orElse(null));
        }
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("drill", series.drill().word());
        json.put("passed", series.passed());
        json.put("outageMs", series.medianOutageMs().stream().boxed().findAny().orElse(null));
        json.put("runs", series.runs().size());
        json.put("outagesMs", series.outagesMs());
        json.put("seed", series.seed());
        json.put(
                "durationMs",
                series.runs().stream().mapToLong(Outcome::durationMs).sum());
        json.put("commands", total(series, Verdict::commands));
        json.put("reports", total(series, Verdict::reports));
        json.put("trades", total(series, Verdict::trades));
        json.put("checks", checks);
        json.put("problems", last.problems());
        json.put("directory", last.kept().map(Path::toString).orElse(null));
        json.put("timeline", last.timeline());
        return Json.of(json);
    }

    private static long total(DrillSeries series, ToLongFunction<Verdict> count) {
        return series.runs().stream()
                .flatMap(run -> run.verdict().stream())
                .mapToLong(count)
                .sum();
    }
}
