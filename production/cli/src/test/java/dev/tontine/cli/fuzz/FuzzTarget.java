package dev.tontine.cli.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.EngineTarget;
import dev.tontine.cli.Outcome;
import dev.tontine.importers.orders.Imports;
import dev.tontine.input.InputException;
import dev.tontine.input.TextFile;
import dev.tontine.script.Script;
import dev.tontine.script.Transcript;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What must hold for any bytes at all, for each thing that reads them. */
enum FuzzTarget {
    /** A file is refused with its name, or it runs. */
    SCRIPT {
        @Override
        void check(byte[] input) {
            unlessRefused(() -> Script.read(TextFile.of("file", new ByteArrayInputStream(input))))
                    .ifPresent(script -> {
                        try (script) {
                            Transcript run = Transcript.of(script, new EngineTarget());
                            assertThat(run.events())
                                    .allMatch(event -> event.contains(" rule=")
                                            && event.lines().count() == 1);
                            assertThat(run.mismatches())
                                    .allMatch(mismatch -> mismatch.toString().startsWith("file, line"));
                        }
                    });
        }

        @Override
        List<byte[]> seeds() throws IOException {
            List<byte[]> seeds = new ArrayList<>();
            for (Path file : scripts()) {
                seeds.add(Files.readAllBytes(file));
            }
            return seeds;
        }
    },

    ITCH {
        @Override
        void check(byte[] input) {
            unlessRefused(() -> Imports.itch(input)).ifPresent(FuzzTarget::checkImported);
        }

        @Override
        List<byte[]> seeds() {
            return List.of(Imports.itchSample());
        }
    },

    LOBSTER {
        @Override
        void check(byte[] input) {
            unlessRefused(() -> Imports.lobster(input, 1 + input.length % 4)).ifPresent(FuzzTarget::checkImported);
        }

        @Override
        List<byte[]> seeds() {
            return List.of(
                    Imports.LOBSTER.getBytes(UTF_8),
                    Imports.LOBSTER.replace(',', ';').getBytes(UTF_8));
        }
    },

    COMMANDS {
        @Override
        void check(byte[] input) {
            CommandSequence.check(input);
        }

        @Override
        List<byte[]> seeds() throws IOException {
            return scripts().stream().map(CommandSequence::of).toList();
        }
    };

    abstract void check(byte[] input);

    abstract List<byte[]> seeds() throws IOException;

    /** An import's script runs, and its idea of the book is the engine's unless an order was beyond the engine's limits. */
    private static void checkImported(String script) {
        List<String> checked = Transcript.of(script, new EngineTarget()).checked();
        if (checked.stream().noneMatch(event -> event.contains("reason=invalid") && event.contains("command=order"))) {
            assertThat(checked)
                    .as(script)
                    .noneMatch(event -> event.startsWith("rejected") || event.contains(" reason=ioc "))
                    .filteredOn(event -> event.startsWith("trade"))
                    .allMatch(trade -> trade.matches(".* (buy|sell)=x\\d+ .*"));
        }
    }

    private static <T> Optional<T> unlessRefused(Supplier<T> read) {
        try {
            return Optional.of(read.get());
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith("file").hasLineCount(1);
            return Optional.empty();
        }
    }

    private static List<Path> scripts() throws IOException {
        try (Stream<Path> files = Stream.concat(
                Files.walk(Outcome.ROOT.resolve("examples")), Files.walk(Outcome.ROOT.resolve("conformance")))) {
            return files.filter(file -> file.toString().matches(".*\\.(script|csv)"))
                    .sorted()
                    .toList();
        }
    }
}
