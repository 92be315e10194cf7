package dev.tontine.node.local;

import dev.tontine.node.Node;
import dev.tontine.node.support.NodeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How a local cluster's processes are started.
 *
 * @param settings lines for the config files of a cluster that is new, such as {@code sync = no}
 * @param mainClass what each process runs, given its config file: see {@link Node#main(String[], Function)}
 * @param jvmFlags flags beyond the usual ones
 * @param detached whether the nodes outlive an interrupt or hang-up sent to this process's terminal
 */
public record Launch(Map<String, String> settings, Class<?> mainClass, List<String> jvmFlags, boolean detached) {
    /** The exchange on its default settings. */
    public static final Launch DEFAULT = new Launch(Map.of(), Node.class, List.of(), false);

    /**
     * What keeps a node's pauses short while its book grows: each order is copied once, with few others, into a heap
     * that starts at its full size and so needs no full collection to grow. The launchers give a node the same.
     */
    public static final List<String> COLLECTOR_FLAGS =
            List.of("-XX:+UseSerialGC", "-Xmn2m", "-XX:MaxTenuringThreshold=0", "-XX:InitialRAMPercentage=100");

    private static final List<String> USUAL_FLAGS = List.of(
            "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
            "--add-opens=java.base/java.util.zip=ALL-UNNAMED",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData");
    private static final Path SETSID = Path.of("/usr/bin/setsid");

    /** The same with one more setting. */
    public Launch with(String key, String value) {
        Map<String, String> more = new HashMap<>(settings);
        more.put(key, value);
        return new Launch(Map.copyOf(more), mainClass, jvmFlags, detached);
    }

    /** The same with another main class. */
    public Launch withMainClass(Class<?> main) {
        return new Launch(settings, main, jvmFlags, detached);
    }

    /** The same with these JVM flags. */
    public Launch withJvmFlags(List<String> flags) {
        return new Launch(settings, mainClass, List.copyOf(flags), detached);
    }

    /** The same, detached. */
    public Launch asDetached() {
        return new Launch(settings, mainClass, jvmFlags, true);
    }

    Process start(Path configFile, Path logFile) {
        List<String> command = new ArrayList<>();
        if (detached && Files.isExecutable(SETSID)) {
            command.add(SETSID.toString());
        }
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(USUAL_FLAGS);
        command.addAll(COLLECTOR_FLAGS);
        command.addAll(jvmFlags);
        command.addAll(List.of(mainClass.getName(), configFile.toString()));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(logFile.toFile()));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            return process;
        } catch (IOException e) {
            throw new NodeException("cannot start a node from " + configFile, e);
        }
    }
}
