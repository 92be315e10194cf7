package dev.tontine.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lowers a child process's priority below the nodes'. Outside a container or a service, Linux shares the cores out by
 * session first, so in the node's session even a nice process would use up the node's share.
 */
public final class LowPriority {
    private static final String NICENESS = "10";
    private static final Duration TIMEOUT = Duration.ofSeconds(1);

    /** The command prefix with which the parent starts the child. */
    public static final List<String> WRAPPER = Stream.concat(
                    JavaProcess.IN_OWN_SESSION.stream(),
                    JavaProcess.ifPresent("/usr/bin/nice", "-n", NICENESS).stream())
            .toList();

    private LowPriority() {}

    /** Called by the child, as it starts. */
    public static void assume() {
        // If the host runs out of memory, the kernel should kill this process and not a node.
        set(Path.of("/proc/self/oom_score_adj"), "1000");
        Path session = Path.of("/proc/self/autogroup");
        if (!JavaProcess.IN_OWN_SESSION.isEmpty() && Files.isWritable(session)) {
            // Linux accepts only ten changes of autogroup niceness a second.
            Await.until(() -> set(session, NICENESS), TIMEOUT);
        }
    }

    private static boolean set(Path setting, String value) {
        try {
            Files.writeString(setting, value);
            return true;
        } catch (IOException notOnThisSystem) {
            return false;
        }
    }
}
