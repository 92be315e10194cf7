package dev.tontine.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * Has a process give way to the nodes. Outside a container or a service, Linux shares the cores out by
 * session first, so in the node's session even a nice process would use up the node's share.
 */
public final class LowPriority {
    private static final String NICENESS = "10";
    private static final Duration TIMEOUT = Duration.ofSeconds(1);

    /** What to start the process through. */
    public static final List<String> WRAPPER = Stream.concat(
                    JavaProcess.IN_OWN_SESSION.stream(),
                    JavaProcess.ifPresent("/usr/bin/nice", "-n", NICENESS).stream())
            .toList();

    private LowPriority() {}

    /** For that process to call. */
    public static void assume() {
        // If the host runs out of memory, this is the cheaper loss.
        set(Path.of("/proc/self/oom_score_adj"), "1000");
        Path session = Path.of("/proc/self/autogroup");
        if (!JavaProcess.IN_OWN_SESSION.isEmpty() && Files.isWritable(session)) {
            // Linux takes only ten of these a second.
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
