package dev.tontine.server;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A node's or gateway's log: a line on standard error for each thing that an operator would want to know. */
public final class ServerLog {
    public static final String UNKNOWN_CAUSE = "the cause is unknown";

    /** Separates one run of a process from the next, in a log file that they share. */
    private static final String NEW_RUN = " INFO launching a new process\n";

    /** A fatal line, or what the JVM prints when it cannot start, runs out of memory or loses its main thread. */
    private static final Pattern CAUSE = Pattern.compile(
            "(?m)(?:(?<=^\\S{1,40} FATAL )|^(?:Error occurred during .*\\n|Error: |Unrecognized |Invalid "
                    + "|Terminating due to |Exception in thread \"main\" )).*");

    /** A log is never trimmed, and the cause of an exit is among its last lines. */
    private static final int MAX_SEARCHED_BYTES = 1 << 20;

    private ServerLog() {}

    public static void info(String message) {
        System.err.println(Instant.now() + " INFO  " + message);
    }

    /** Logs a fault that the server survives. */
    public static void warn(String message) {
        System.err.println(Instant.now() + " WARN  " + message);
    }

    /** Logs why the server must stop. */
    public static void fatal(String message) {
        System.err.println(Instant.now() + " FATAL " + message);
    }

    /** Why the latest run in a log file ended, or {@link #UNKNOWN_CAUSE}. A warning is never given as the cause. */
    public static String causeOfExit(Path log) {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(0, Files.size(log) - MAX_SEARCHED_BYTES));
            String text = new String(in.readNBytes(MAX_SEARCHED_BYTES), StandardCharsets.UTF_8);
            Matcher cause = CAUSE.matcher(text);
            return cause.find(Math.max(0, text.lastIndexOf(NEW_RUN)))
                    ? cause.group().replace("\n", ": ")
                    : UNKNOWN_CAUSE;
        } catch (IOException e) {
            return UNKNOWN_CAUSE + ": " + describe(e);
        }
    }

    static void markNewRun(Path log) throws IOException {
        Files.writeString(log, Instant.now() + NEW_RUN, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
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
