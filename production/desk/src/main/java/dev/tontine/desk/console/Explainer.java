package dev.tontine.desk.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tontine.archive.explain.Explanation;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.store.DamageException;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.input.InputException;
import dev.tontine.server.JavaProcess;
import dev.tontine.server.LowPriority;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Explains a trade by replaying a node's log, in a low-priority process so as not to slow the venue. */
public final class Explainer {

    private final Supplier<Path> nodeDir;
    private volatile @Nullable Process running;
    private volatile boolean stopped;

    Explainer(Supplier<Path> nodeDir) {
        this.nodeDir = nodeDir;
    }

    /** Takes a node's directory and a trade's number. */
    public static void main(String[] args) {
        LowPriority.assume();
        try {
            Explanation.ofTrade(
                    Replay.of(NodeArchive.open(Path.of(args[0]))), Long.parseLong(args[1]), System.out::println);
        } catch (InputException | DamageException e) {
            System.out.println(e.getMessage());
        }
    }

    /** Runs one replay at a time. Other callers wait their turn. */
    synchronized String explain(long trade) throws IOException {
        if (stopped) {
            return "The console is stopping.";
        }
        Process process = JavaProcess.of(
                        LowPriority.WRAPPER,
                        List.of("-XX:+UseSerialGC"),
                        Explainer.class,
                        nodeDir.get().toString(),
                        Long.toString(trade))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        running = process;
        try (InputStream output = process.getInputStream()) {
            return new String(output.readAllBytes(), UTF_8);
        }
    }

    void stop() {
        stopped = true;
        Optional.ofNullable(running).ifPresent(Process::destroyForcibly);
    }
}
