package dev.tontine.server;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;

/** A node's log: a line on standard error for each thing that an operator would want to know. */
public final class ServerLog {
    private ServerLog() {}

    /** Notes something ordinary. */
    public static void info(String message) {
        System.err.println(Instant.now() + " INFO  " + message);
    }

    /** Notes a fault that the node lives through. */
    public static void warn(String message) {
        System.err.println(Instant.now() + " WARN  " + message);
    }

    /** Notes why the node must stop. */
    public static void fatal(String message) {
        System.err.println(Instant.now() + " FATAL " + message);
    }

    /** The last line of a process's log, which after a halt says why. */
    public static String lastLineOf(Path log) {
        try (Stream<String> lines = Files.lines(log, StandardCharsets.ISO_8859_1)) {
            return lines.reduce((earlier, later) -> later).orElse("").replaceFirst("^\\S+ FATAL ", "");
        } catch (IOException e) {
            return describe(e);
        }
    }

    /** Puts a failure and its causes on one line. */
    public static String describe(Throwable failure) {
        StringBuilder text = new StringBuilder();
        for (Throwable each = failure; each != null; each = each.getCause()) {
            String message = each.getMessage();
            // The message of a file system exception is only the file's name.
            boolean needsType = message == null || each instanceof Error || each instanceof FileSystemException;
            String part =
                    needsType ? each.toString() : String.valueOf(message).replaceFirst("^(ERROR|WARN|FATAL) - ", "");
            if (text.indexOf(part) < 0) {
                text.append(text.isEmpty() ? "" : ": ").append(part);
            }
        }
        return text.toString().replace('\n', ' ');
    }
}
