package dev.tontine.node.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Another process that runs one of this one's classes. */
public final class JavaProcess {
    /** Starts it in a session of its own. It then outlives this one's terminal, and Linux schedules it apart. */
    public static final List<String> IN_OWN_SESSION = ifPresent("/usr/bin/setsid");

    /** Starts it deaf to an interrupt or a hang-up. */
    public static final List<String> IGNORING_THE_TERMINAL =
            ifPresent("/bin/sh", "-c", "trap '' INT HUP; exec \"$@\"", "sh");

    private static final List<String> USUAL_FLAGS = List.of(
            "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
            "--add-opens=java.base/java.util.zip=ALL-UNNAMED",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData");

    private JavaProcess() {}

    /**
     * Prepares one.
     *
     * @param wrapper programs to start it through, such as {@link #IN_OWN_SESSION}
     */
    public static ProcessBuilder of(List<String> wrapper, List<String> jvmFlags, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(USUAL_FLAGS);
        command.addAll(jvmFlags);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder;
    }

    /** Starts one, with its output added to a file. */
    public static Process start(ProcessBuilder builder, Path logFile) {
        try {
            Process process = builder.redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(logFile.toFile()))
                    .start();
            process.getOutputStream().close();
            return process;
        } catch (IOException e) {
            throw new NodeException("cannot start the process that writes " + logFile, e);
        }
    }

    /** The JVM flags that an environment variable gives. */
    public static List<String> flagsIn(String variable) {
        return Pattern.compile("\\s+")
                .splitAsStream(System.getenv().getOrDefault(variable, ""))
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    /** A wrapper, or none if this system lacks the program. */
    public static List<String> ifPresent(String... command) {
        return Files.isExecutable(Path.of(command[0])) ? List.of(command) : List.of();
    }
}
