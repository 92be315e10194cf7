package dev.tontine.transport;

import io.aeron.driver.DefaultNameResolver;
import io.aeron.driver.NameResolver;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Waits for a name's look-up only the first time. After that it answers with the last address that the name had, and
 * looks again in the background. A media driver opens no stream while it waits for a name, so a name server that is slow
 * to give up on a dead member would otherwise hold up the election of its successor.
 */
public final class RememberingResolver implements NameResolver {
    /** The one that a process's drivers share. */
    public static final RememberingResolver SHARED =
            new RememberingResolver(RememberingResolver::askSystem, RememberingResolver::inBackground);

    // Clients choose the names of their reply addresses.
    private static final int MAX_NAMES = 1024;
    private static final Pattern NUMBER = Pattern.compile("[0-9.]+|.*:.*");

    private static final class Memory {
        final AtomicBoolean refreshing = new AtomicBoolean();
        volatile @Nullable InetAddress address;
    }

    private final Map<String, Memory> memories = new ConcurrentHashMap<>();
    private final Function<String, Optional<InetAddress>> nameServer;
    private final Executor background;

    RememberingResolver(Function<String, Optional<InetAddress>> nameServer, Executor background) {
        this.nameServer = nameServer;
        this.background = background;
    }

    @Override
    public @Nullable InetAddress resolve(String name, String uriParamName, boolean isReResolution) {
        return find(name).orElse(null);
    }

    /** A name's address, if it has or has had one. */
    public Optional<InetAddress> find(String name) {
        Memory memory = memories.get(name);
        if (memory == null) {
            memory = new Memory();
            refresh(name, memory);
            if (!NUMBER.matcher(name).matches() && memories.size() < MAX_NAMES) {
                memories.put(name, memory);
            }
        } else {
            refreshLater(name, memory);
        }
        return Optional.ofNullable(memory.address);
    }

    private void refreshLater(String name, Memory memory) {
        if (memory.refreshing.compareAndSet(false, true)) {
            background.execute(() -> refresh(name, memory));
        }
    }

    private void refresh(String name, Memory memory) {
        try {
            nameServer.apply(name).ifPresent(address -> memory.address = address);
        } finally {
            memory.refreshing.set(false);
        }
    }

    private static Optional<InetAddress> askSystem(String name) {
        return Optional.ofNullable(DefaultNameResolver.INSTANCE.resolve(name, "", false));
    }

    private static void inBackground(Runnable lookUp) {
        Thread thread = new Thread(lookUp, "tontine-name-look-up");
        thread.setDaemon(true);
        thread.start();
    }
}
