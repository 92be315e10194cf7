package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.script.Script;
import dev.tontine.script.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTest {
    private static final Path CASES = Path.of(System.getProperty("tontine.root"), "conformance");

    static List<Path> cases() throws IOException {
        try (Stream<Path> files = Files.walk(CASES)) {
            return files.filter(file -> file.toString().endsWith(".script"))
                    .map(CASES::relativize)
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void shouldMeetEveryExpectationWithOrWithoutARestoreAfterEachCommand(Path file) {
        TestVenue unbroken = new TestVenue(false);
        TestVenue restored = new TestVenue(true);
        try (Script script = Script.read(CASES.resolve(file))) {
            assertThat(script.hasExpectations()).isTrue();
            Transcript transcript = Transcript.of(script, unbroken);
            assertThat(transcript.mismatches()).isEmpty();
            assertThat(Transcript.of(script, restored).events()).isEqualTo(transcript.events());
        }
        assertThat(restored.engine().eventHash()).isEqualTo(unbroken.engine().eventHash());
        assertThat(restored.engine().stateHash()).isEqualTo(unbroken.engine().stateHash());
    }
}
