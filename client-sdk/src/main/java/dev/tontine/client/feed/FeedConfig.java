package dev.tontine.client.feed;

import dev.tontine.client.ConfigException;
import dev.tontine.client.internal.AeronFeedTransport;
import dev.tontine.client.internal.FeedTransport;
import dev.tontine.transport.Address;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a venue's feed is. It needs no login. It is immutable: each {@code with} method gives a changed copy. */
public final class FeedConfig {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

    private final List<Address> members;
    private final @Nullable String localHost;
    private final @Nullable Path aeronDir;
    final Duration timeout;

    private FeedConfig(List<Address> members, @Nullable String localHost, @Nullable Path aeronDir, Duration timeout) {
        this.members = members;
        this.localHost = localHost;
        this.aeronDir = aeronDir;
        this.timeout = timeout;
    }

    /**
     * Creates a config without a login file.
     *
     * @param members each node's {@code host:port}, as in a login file
     * @throws IllegalArgumentException if they are malformed
     */
    public static FeedConfig of(String members) {
        return new FeedConfig(Address.parseList(members), null, null, DEFAULT_TIMEOUT);
    }

    /**
     * Reads {@code members}, {@code aeron-dir} and the host of {@code reply-address} from a login file, which need have
     * no login or secret.
     *
     * @throws ConfigException if it cannot be read, or a setting is missing or wrong
     */
    public static FeedConfig load(Path file) {
        Settings settings = Settings.read(file, Handshake.LOGIN_FILE_KEYS, ConfigException::new);
        return new FeedConfig(
                settings.require("members", Address::parseList),
                settings.find("reply-address", Address::parseLocal)
                        .map(Address::host)
                        .orElse(null),
                settings.find("aeron-dir", settings::path).orElse(null),
                DEFAULT_TIMEOUT);
    }

    /** Sets how long {@link FeedClient#connect} waits. The default is 30 s. */
    public FeedConfig withTimeout(Duration newTimeout) {
        return new FeedConfig(members, localHost, aeronDir, newTimeout);
    }

    /** Sets the local address to receive on, at free ports. The default is the address that reaches the nodes. */
    public FeedConfig withLocalHost(String host) {
        return new FeedConfig(members, Address.parseLocal(host).host(), aeronDir, timeout);
    }

    /** Uses a media driver that is already running, in place of an embedded one. */
    public FeedConfig withAeronDir(Path directory) {
        return new FeedConfig(members, localHost, directory, timeout);
    }

    /** Each node's {@code host:port}, separated by commas. */
    @Override
    public String toString() {
        return Address.formatList(members);
    }

    FeedTransport newTransport() {
        return new AeronFeedTransport(members, localHost, aeronDir);
    }
}
