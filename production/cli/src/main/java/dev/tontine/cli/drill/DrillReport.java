package dev.tontine.cli.drill;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tontine.drills.DrillSeries;
import dev.tontine.drills.Outcome;
import dev.tontine.drills.Timeline;
import dev.tontine.drills.check.Check;
import dev.tontine.drills.check.Verdict;
import dev.tontine.transport.Values;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;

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

    static String json(DrillSeries series) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            OptionalLong median = series.medianOutageMs();
            long[] outages = series.outagesMs();
            json.writeStartObject();
            json.writeStringField("drill", series.drill().word());
            json.writeBooleanField("passed", series.passed());
            json.writeObjectField("outageMs", median.isPresent() ? Long.valueOf(median.getAsLong()) : null);
            json.writeNumberField("runs", series.runs().size());
            json.writeFieldName("outagesMs");
            json.writeArray(outages, 0, outages.length);
            json.writeNumberField("seed", series.seed());
            json.writeNumberField(
                    "durationMs",
                    series.runs().stream().mapToLong(Outcome::durationMs).sum());
            json.writeNumberField("commands", total(series, Verdict::commands));
            json.writeNumberField("reports", total(series, Verdict::reports));
            json.writeNumberField("trades", total(series, Verdict::trades));
            writeRun(series.last(), json);
        }
        return text.toString();
    }

    private static void writeRun(Outcome run, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("checks");
        for (Check check : Check.values()) {
            Boolean holds = run.verdict()
                    .map(found -> found.problemsOf(check).isEmpty())
                    .orElse(null);
            json.writeObjectField(Values.word(check), holds);
        }
        json.writeEndObject();
        json.writeFieldName("problems");
        json.writeArray(run.problems().toArray(String[]::new), 0, run.problems().size());
        json.writeStringField("directory", run.kept().map(Path::toString).orElse(null));
        json.writeArrayFieldStart("timeline");
        for (Timeline.Entry entry : run.timeline()) {
            json.writeStartObject();
            json.writeNumberField("atMs", entry.atMs());
            json.writeStringField("text", entry.text());
            json.writeEndObject();
        }
    }

    private static long total(DrillSeries series, ToLongFunction<Verdict> count) {
        return series.runs().stream()
                .flatMap(run -> run.verdict().stream())
                .mapToLong(count)
                .sum();
    }
}
