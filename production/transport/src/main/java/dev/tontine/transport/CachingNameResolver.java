package dev.tontine.transport;

import io.aeron.driver.DefaultNameResolver;
import io.aeron.driver.NameResolver;
import java.net.InetAddress;
import java.security.Security;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A caching name resolver, which blocks only on a name's first look-up. After that it returns the last known address,
 * and refreshes it in the background. A media driver opens no stream while it waits for a name, so a slow name server
 * could otherwise delay the election after a member dies.
 */
public final class CachingNameResolver implements NameResolver {
    /** The resolver that all of a process's drivers share. */
    public static final CachingNameResolver SHARED =
            new CachingNameResolver(CachingNameResolver::askSystem, CachingNameResolver::inBackground);

    // The cache is bounded, because clients choose the names in their reply addresses.
    private static final int MAX_NAMES = 1024;
    private static final Pattern NUMBER = Pattern.compile("[0-9.]+|.*:.*");

    private static final class CacheEntry {
        final AtomicBoolean refreshing = new AtomicBoolean();
        volatile @Nullable InetAddress address;
    }

    private final Map<String, CacheEntry> cache = new ConcurrentHashMap<>();
    private final Function<String, Optional<InetAddress>> nameServer;
    private final Executor background;

    CachingNameResolver(Function<String, Optional<InetAddress>> nameServer, Executor background) {
        this.nameServer = nameServer;
        this.background = background;
    }

    /**
     * Shortens the JVM's own cache of names, so that a member that has moved, or was not up yet, is soon found. A server
     * calls it before its first look-up. The SDK does not, since the JVM is its user's.
     */
    public static void shortenJvmCache() {
        Security.setProperty("networkaddress.cache.ttl", "5");
        Security.setProperty("networkaddress.cache.negative.ttl", "0");
    }

    @Override
    public @Nullable InetAddress resolve(String name, String uriParamName, boolean isReResolution) {
        return find(name).orElse(null);
    }

    /** A name's address, if it has or has had one. */
    public Optional<InetAddress> find(String name) {
        CacheEntry entry = cache.get(name);
        if (entry == null) {
            entry = new CacheEntry();
            refresh(name, entry);
            if (!NUMBER.matcher(name).matches() && cache.size() < MAX_NAMES) {
                cache.put(name, entry);
            }
        } else {
            refreshLater(name, entry);
        }
        return Optional.ofNullable(entry.address);
    }

    /** Whether a name's latest look-up gave another address. This starts no look-up, and allocates nothing. */
    boolean hasMoved(String name, InetAddress from) {
        CacheEntry entry = cache.get(name);
        InetAddress latest = entry == null ? null : entry.address;
        return latest != null && !latest.equals(from);
    }

    private void refreshLater(String name, CacheEntry entry) {
        if (entry.refreshing.compareAndSet(false, true)) {
            background.execute(() -> refresh(name, entry));
        }
    }

    private void refresh(String name, CacheEntry entry) {
        try {
            nameServer.apply(name).ifPresent(address -> entry.address = address);
        } finally {
            entry.refreshing.set(false);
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
