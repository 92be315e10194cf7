package dev.tontine.cli;

import dev.tontine.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;

/**
 * A command's standard streams. Unlike {@link System#out}, the output is unbuffered and reports a failed write, so a
 * command that prints much ends when its reader has gone.
 */
public record Streams(InputStream in, OutputStream out, OutputStream err) {
    private static final String STANDARD_INPUT = "-";

    /** The streams of the run that a subcommand is part of. */
    public static Streams of(CommandSpec spec) {
        return ((Tontine) spec.root().userObject()).streams();
    }

    /** A file argument's name, for messages. */
    public static String nameOf(Path file) {
        return isStandardInput(file) ? "standard input" : file.toString();
    }

    /** Opens a file argument, where {@code -} is standard input. */
    public InputStream openBytes(Path file) {
        return isStandardInput(file) ? in : TextFile.openBytes(file);
    }

    /** Opens a file argument as text. */
    public TextFile openText(Path file) {
        return TextFile.of(nameOf(file), openBytes(file));
    }

    /** Writes to standard output. Unlike a {@code PrintWriter}, it fails once the reader has gone. */
    public void print(String text) {
        try {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isStandardInput(Path file) {
        return file.toString().equals(STANDARD_INPUT);
    }
}
