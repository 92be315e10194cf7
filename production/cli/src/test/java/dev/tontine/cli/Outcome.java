package dev.tontine.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;

/** What a command line did, run in this process. */
public record Outcome(int status, String out, String err) {
    /** The checkout. */
    public static final Path ROOT = Path.of(System.getProperty("tontine.root"));

    public static Outcome of(String... args) {
        return withInput("", args);
    }

    public static Outcome withInput(String input, String... args) {
        return withInput(input.getBytes(UTF_8), args);
    }

    public static Outcome withInput(byte[] input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Tontine.execute(new Streams(new ByteArrayInputStream(input), out, err), args);
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
