package dev.tontine.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Starts a child JVM that runs a class from this JVM's class path. */
public final class JavaProcess {
    /** Runs the child in a new session, so that it outlives the terminal and Linux schedules it as a separate group. */
    public static final List<String> IN_OWN_SESSION = ifPresent("/usr/bin/setsid");

    /** Makes the child ignore SIGINT and SIGHUP. */
    public static final List<String> IGNORING_THE_TERMINAL =
            ifPresent("/bin/sh", "-c", "trap '' INT HUP; exec \"$@\"", "sh");

    private static final List<String> DEFAULT_FLAGS = List.of("-XX:+ExitOnOutOfMemoryError", "-XX:-UsePerfData");

    private JavaProcess() {}

    /**
     * Builds the child's command line.
     *
     * @param wrapper a command prefix, such as {@link #IN_OWN_SESSION}
     */
    public static ProcessBuilder of(List<String> wrapper, List<String> jvmFlags, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flagsOf("all"));
        command.addAll(DEFAULT_FLAGS);
        command.addAll(jvmFlags);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder;
    }

    /** Starts a child, with its output appended to a log file. */
    public static Process start(ProcessBuilder builder, Path logFile) {
        try {
            ServerLog.markNewRun(logFile);
            Process process = builder.redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(logFile.toFile()))
                    .start();
            process.getOutputStream().close();
            return process;
        } catch (IOException e) {
            throw new ServerException("cannot start the process that writes " + logFile, e);
        }
    }

    /** The JVM flags that the launchers give one kind of process: {@code node} or {@code gateway}. */
    public static List<String> flagsOf(String process) {
        return flagsOf(process, JavaProcess.class.getClassLoader()).orElseThrow();
    }

    /** The flags in the release that a class loader holds, if that release has an options file. */
    public static Optional<List<String>> flagsOf(String process, ClassLoader release) {
        try (InputStream in = release.getResourceAsStream("dev/tontine/server/jvm/" + process + ".options")) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(words(new String(in.readAllBytes(), UTF_8).replaceAll("#.*", "")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> flagsIn(String variable) {
        return words(System.getenv().getOrDefault(variable, ""));
    }

    /** A command prefix, or an empty one if this system lacks the program. */
    public static List<String> ifPresent(String... command) {
        return Files.isExecutable(Path.of(command[0])) ? List.of(command) : List.of();
    }

    private static List<String> words(String text) {
        return Pattern.compile("\\s+")
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
