package dev.tontine.cli.archive;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tontine.archive.store.DamageException;
import dev.tontine.archive.store.Notes;
import dev.tontine.cli.Streams;
import dev.tontine.input.InputException;
import dev.tontine.local.LocalCluster;
import dev.tontine.schema.text.Name;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The base of the archive subcommands: their output, and how they report a damaged log. */
abstract class ArchiveSubcommand implements Callable<Integer> {
    static final String DRY_RUN = "Say what would be done, and do nothing.";

    private static final JsonFactory JSON = new JsonFactory();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    /** Does the work, and returns the exit status. */
    abstract int run(Notes notes) throws IOException;

    @Override
    public final Integer call() throws IOException {
        Notes notes = new ErrorNotes(spec.commandLine().getErr(), System::nanoTime);
        try {
            return run(notes);
        } catch (DamageException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }

    final OutputStream out() {
        return Streams.of(spec).out();
    }

    final void print(String line) {
        Streams.of(spec).print(line + "\n");
    }

    final void printf(String format, Object... values) {
        print(new Formatter(Locale.ROOT).format(format, values).toString().stripTrailing());
    }

    /** Writes the fields of one JSON object. */
    interface JsonFields {
        void writeTo(JsonGenerator out) throws IOException;
    }

    /** Prints one JSON object on a line of its own. */
    final void printJson(JsonFields fields) {
        try (JsonGenerator out = JSON.createGenerator(out()).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            out.writeStartObject();
            fields.writeTo(out);
            out.writeEndObject();
            out.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Expands each local cluster's directory into the directories of its three nodes. */
    static List<Path> nodesOf(List<Path> paths) {
        return paths.stream()
                .flatMap(path -> Files.isDirectory(path.resolve("node-0")) || Files.isDirectory(path.resolve("logins"))
                        ? IntStream.range(0, LocalCluster.NODES).mapToObj(id -> path.resolve("node-" + id))
                        : Stream.of(path))
                .toList();
    }

    /** Reads a symbol, firm or id from an option, which is empty if it was not given. */
    static Name name(String option, String text) {
        try {
            return Name.of(text);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    option + ": " + InputException.quote(text) + " is not up to 24 printable ASCII characters");
        }
    }
}
