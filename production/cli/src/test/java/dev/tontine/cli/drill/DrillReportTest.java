package dev.tontine.cli.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.drills.Drill;
import dev.tontine.drills.DrillSeries;
import dev.tontine.drills.Outcome;
import dev.tontine.drills.Timeline;
import dev.tontine.drills.check.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DrillReportTest {
    @Test
    void aRepeatedDrillIsOneLineWithTheMedianOutage() throws IOException {
        DrillSeries series = passes(1900, 1200, 1500);

        assertThat(DrillReport.summary(series)).endsWith("passed  outage 1500 ms, the median of [1900, 1200, 1500]");
        assertThat(DrillReport.json(series)).isEqualTo("""
                {"drill":"kill-leader","passed":true,"outageMs":1500,"runs":3,"outagesMs":[1900,1200,1500],"seed":7,\
                "durationMs":27000,"commands":30,"reports":120,"trades":6,\
                "checks":{"answers":true,"commands":true,"majority":true,"reports":true,"hashes":true,"audit":true},\
                "problems":[],"directory":null,"timeline":[{"atMs":5,"text":"began"}]}""");
    }

    @Test
    void theMedianOfAnEvenNumberOfRunsLiesBetweenTheMiddleTwo() {
        assertThat(passes(400, 100, 900, 200).medianOutageMs()).hasValue(300);
    }

    @Test
    void aDrillThatBrokeOffClaimsNoOutageAndNoCheck() throws IOException {
        Outcome failed = new Outcome(
                List.of("no \"leader\""),
                Optional.empty(),
                OptionalLong.empty(),
                1,
                List.of(),
                Optional.of(Path.of("kept")));
        DrillSeries series = new DrillSeries(Drill.KILL_ALL, 7, List.of(failed));

        assertThat(DrillReport.summary(series)).endsWith("FAILED  no \"leader\" (kept in kept)");
        assertThat(DrillReport.json(series))
                .startsWith("{\"drill\":\"kill-all\",\"passed\":false,\"outageMs\":null,")
                .contains("\"audit\":null},\"problems\":[\"no \\\"leader\\\"\"],\"directory\":\"kept\"");
    }

    @ParameterizedTest
    @EnumSource
    void aNameStandsApartFromItsResult(Drill drill) {
        assertThat(DrillReport.summary(new DrillSeries(drill, 7, passes(1).runs())))
                .startsWith(drill.word() + " ");
    }

    private static DrillSeries passes(long... outagesMs) {
        Optional<Verdict> verdict = Optional.of(new Verdict(List.of(), 10, 40, 2));
        List<Timeline.Entry> timeline = List.of(new Timeline.Entry(5, "began"));
        List<Outcome> runs = LongStream.of(outagesMs)
                .mapToObj(ms -> new Outcome(List.of(), verdict, OptionalLong.of(ms), 9000, timeline, Optional.empty()))
                .toList();
        return new DrillSeries(Drill.KILL_LEADER, 7, runs);
    }
}
