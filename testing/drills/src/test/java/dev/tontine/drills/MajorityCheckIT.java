package dev.tontine.drills;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.ReportListener;
import dev.tontine.drills.check.MajorityCheck;
import dev.tontine.drills.load.Load;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults planted in what a sound run recorded of its nodes' syncs. */
class MajorityCheckIT {
    private static final int RECORD_BYTES = 20;
    private static final int CHECKSUM_AT = 8;
    private static final int TIME_AT = 12;

    private static Path dir;

    @BeforeAll
    static void run(@TempDir Path parent) throws IOException {
        List<String> flags = List.of("-XX:TieredStopAtLevel=1");
        Scenario scenario = new Scenario("test", flags, Load.allRules(1), new ReportListener() {}, context -> {
            context.awaitTrading();
            throw new DrillException("keep the files");
        });
        Outcome outcome = Run.of(scenario, parent, line -> {});
        assertThat(outcome.problems()).containsExactly("keep the files");
        dir = outcome.kept().orElseThrow();
    }

    @Test
    void catchesAnAnswerThatCameBeforeTheSecondSync() throws IOException {
        assertThat(breachesWith(record -> record.putLong(TIME_AT, System.nanoTime())))
                .anyMatch(breach -> breach.matches("operator: command 1 was answered when [01] of the nodes had .*"));
    }

    @Test
    void catchesOtherEntriesAtTheSamePositions() throws IOException {
        assertThat(breachesWith(record -> record.putInt(CHECKSUM_AT, ~record.getInt(CHECKSUM_AT))))
                .isNotEmpty();
    }

    @Test
    void findsEntriesThatWereWrittenAfterOthersWereCut() throws IOException {
        for (int node = 0; node < 3; node++) {
            byte[] journal = Files.readAllBytes(syncs(node));
            byte[] cut = changed(journal, record -> record.putInt(CHECKSUM_AT, 0));
            Files.write(
                    syncs(node),
                    ByteBuffer.allocate(2 * journal.length)
                            .put(cut)
                            .put(journal)
                            .array());
        }

        assertThat(breaches()).isEmpty();
    }

    private static List<String> breachesWith(Consumer<ByteBuffer> change) throws IOException {
        byte[] one = Files.readAllBytes(syncs(1));
        byte[] two = Files.readAllBytes(syncs(2));
        try {
            Files.write(syncs(1), changed(one, change));
            Files.write(syncs(2), changed(two, change));
            return breaches();
        } finally {
            Files.write(syncs(1), one);
            Files.write(syncs(2), two);
        }
    }

    private static byte[] changed(byte[] journal, Consumer<ByteBuffer> change) {
        ByteBuffer copy = ByteBuffer.wrap(journal.clone());
        for (int at = 0; at < journal.length; at += RECORD_BYTES) {
            change.accept(copy.slice(at, RECORD_BYTES));
        }
        return copy.array();
    }

    private static List<String> breaches() {
        return MajorityCheck.breachesIn(dir.resolve("node-0"), dir, dir.resolve("journals"));
    }

    private static Path syncs(int node) {
        return dir.resolve("node-" + node + ".syncs");
    }
}
