package dev.tontine.local;

import dev.tontine.node.Node;
import dev.tontine.server.JavaProcess;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How a local cluster's nodes are started.
 *
 * @param settings lines for a new cluster's config files, such as {@code sync = no}
 * @param mainClass what each process runs, given its config file: see {@link Node#main(String[], Function)}
 * @param jvmFlags all the flags but those that every process has
 * @param wrapper the command prefix for each process: see {@link JavaProcess}
 */
public record Launch(Map<String, String> settings, Class<?> mainClass, List<String> jvmFlags, List<String> wrapper) {
    /** The exchange on its default settings. */
    public static final Launch DEFAULT = new Launch(Map.of(), Node.class, JavaProcess.flagsOf("node"), List.of());

    /** A copy with one more setting. */
    public Launch with(String key, String value) {
        Map<String, String> more = new HashMap<>(settings);
        more.put(key, value);
        return new Launch(Map.copyOf(more), mainClass, jvmFlags, wrapper);
    }

    public Launch withMainClass(Class<?> main) {
        return new Launch(settings, main, jvmFlags, wrapper);
    }

    /** A copy with more flags. */
    public Launch withJvmFlags(List<String> more) {
        return withOnlyJvmFlags(Stream.concat(jvmFlags.stream(), more.stream()).toList());
    }

    /** A copy with other flags in place of a node's own, as for another release. */
    public Launch withOnlyJvmFlags(List<String> flags) {
        return new Launch(settings, mainClass, List.copyOf(flags), wrapper);
    }

    /** A copy whose nodes outlive this process and its terminal. */
    public Launch asDetached() {
        return new Launch(settings, mainClass, jvmFlags, JavaProcess.IN_OWN_SESSION);
    }

    /** A copy whose nodes ignore Ctrl-C. They stay in this session, so Linux shares the cores out per thread. */
    public Launch asShielded() {
        return new Launch(settings, mainClass, jvmFlags, JavaProcess.IGNORING_THE_TERMINAL);
    }

    Process start(Path configFile, Path logFile) {
        List<String> flags = Stream.of(jvmFlags, JavaProcess.flagsIn("TONTINE_NODE_JAVA_OPTS"))
                .flatMap(List::stream)
                .toList();
        return JavaProcess.start(JavaProcess.of(wrapper, flags, mainClass, configFile.toString()), logFile);
    }
}
