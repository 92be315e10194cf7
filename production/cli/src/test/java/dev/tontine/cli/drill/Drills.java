package dev.tontine.cli.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.cli.ExitStatus;
import dev.tontine.cli.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs {@code tontine drill}. */
final class Drills {
    private Drills() {}

    /** Asserts that each drill passes, prints one line of JSON and nothing else, and leaves no file. */
    static void assertPass(Path dir, List<String> names, String... options) {
        Outcome drills =
                Outcome.of(Stream.of(List.of("drill", "--json", "--seed=1", "--dir=" + dir), List.of(options), names)
                        .flatMap(List::stream)
                        .toArray(String[]::new));

        assertThat(drills.status()).as(drills.err()).isEqualTo(ExitStatus.OK);
        assertThat(drills.out().lines())
                .zipSatisfy(
                        names,
                        (line, name) -> assertThat(line)
                                .matches("\\{\"drill\":\"" + name + "\",\"passed\":true,\"outageMs\":[1-9]\\d*,.*}"));
        assertThat(dir).isEmptyDirectory();
    }
}
