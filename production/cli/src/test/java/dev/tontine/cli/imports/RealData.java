package dev.tontine.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tontine.cli.Outcome;
import dev.tontine.input.TextFile;
import dev.tontine.script.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Other people's files, which lie beside the checkout. A test that asks for one that is absent is skipped. */
final class RealData {
    private static final Path SHARED = Outcome.ROOT.resolve("../shared");

    private RealData() {}

    static Path file(String name) {
        return existing(SHARED.resolve("data").resolve(name), "it may not be redistributed");
    }

    static Script imported(String format, Path file) {
        return Script.of(Outcome.of("import", format, file.toString()).out());
    }

    /** The same plain orders as a venue sees them: many firms, risk limits, modifiers, away quotes and hidden orders. */
    static Script dressed(Path plain) throws InterruptedException {
        Path tool = existing(SHARED.resolve("tools/dress"), "it is kept with the data");
        Process dress;
        try {
            dress = new ProcessBuilder("python3", tool.toString(), plain.toString())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            return abort(tool + " needs python3: " + e.getMessage());
        }
        try {
            Script script = Script.read(TextFile.of("the dressed flow", dress.getInputStream()));
            assertThat(dress.waitFor()).as("the exit status of %s", tool).isZero();
            return script;
        } finally {
            dress.destroy();
        }
    }

    private static Path existing(Path file, String why) {
        assumeTrue(Files.exists(file), file + " is absent: " + why);
        return file;
    }
}
