package dev.tontine.local;

import dev.tontine.server.Await;
import dev.tontine.server.ServerException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Signals and awaits a local cluster's nodes or gateways, by id, whether this process or another started them. */
final class ServerProcesses {
    private static final Duration PID_TIMEOUT = Duration.ofSeconds(2);

    /** The servers that this process started. Such a server may not have taken its lock or posted its pid yet. */
    final Map<Integer, Process> children = new HashMap<>();

    private final IntPredicate holdsLock;
    private final IntFunction<OptionalLong> postedPid;
    private final IntFunction<String> name;
    private final Duration stopTimeout;

    ServerProcesses(
            IntPredicate holdsLock,
            IntFunction<OptionalLong> postedPid,
            IntFunction<String> name,
            Duration stopTimeout) {
        this.holdsLock = holdsLock;
        this.postedPid = postedPid;
        this.name = name;
        this.stopTimeout = stopTimeout;
    }

    OptionalInt exitStatus(int id) {
        Process child = children.get(id);
        return child == null || child.isAlive() ? OptionalInt.empty() : OptionalInt.of(child.exitValue());
    }

    /** Signals all the servers and then waits until each is gone. One that does not stop in time is killed. */
    void stop(List<Integer> ids, Consumer<ProcessHandle> signal) {
        ids.forEach(id -> send(id, signal));
        for (int id : ids) {
            Process child = children.get(id);
            BooleanSupplier gone = () -> !holdsLock.test(id) && (child == null || !child.isAlive());
            if (!Await.until(gone, stopTimeout)) {
                send(id, ProcessHandle::destroyForcibly);
                if (!Await.until(gone, stopTimeout)) {
                    throw new ServerException(name.apply(id) + " cannot be stopped");
                }
            }
            children.remove(id);
        }
    }

    private void send(int id, Consumer<ProcessHandle> signal) {
        Process child = children.get(id);
        if (child != null) {
            signal.accept(child.toHandle());
        }
        Await.until(() -> !holdsLock.test(id) || postedPid.apply(id).isPresent(), PID_TIMEOUT);
        postedPid.apply(id).ifPresent(pid -> ProcessHandle.of(pid).ifPresent(signal));
    }
}
