package dev.tontine.client;

import dev.tontine.client.internal.AeronTransport;
import dev.tontine.client.internal.Host;
import dev.tontine.client.internal.Transport;
import dev.tontine.schema.Internal;
import dev.tontine.transport.Address;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Settings;
import dev.tontine.transport.Values;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where a venue is and how to log in to it. It is immutable: each {@code with} method gives a changed copy. */
public final class ClientConfig implements Cloneable {
    private static final Duration MAX_GRACE = Duration.ofHours(1);

    private final List<Address> members;
    private final String login;
    private final String secret;
    private Duration timeout = Duration.ofSeconds(30);
    private long resumeAfter = Session.AFTER_ACKNOWLEDGED;
    private boolean dropCopy;
    private boolean asksForOpenOrders;
    private @Nullable Duration grace;
    private @Nullable Address replyAddress;
    private @Nullable Path aeronDir;
    private @Nullable Host host;

    private ClientConfig(List<Address> members, String login, String secret) {
        this.members = members;
        this.login = login;
        this.secret = secret;
    }

    /**
     * Creates a config without a login file.
     *
     * @param members each node's {@code host:port}, in the order of their ids, with commas between
     * @param login the login's name
     * @param secret its secret, which never leaves this process
     * @return the config
     * @throws IllegalArgumentException if any of them is malformed
     */
    public static ClientConfig of(String members, String login, String secret) {
        return new ClientConfig(Address.parseList(members), Handshake.checkName(login), Handshake.checkSecret(secret));
    }

    /**
     * Reads a login file, as {@code tontine cluster start} and {@code tontine login add} write them.
     *
     * @throws ConfigException if the file cannot be read, or a setting is missing or wrong
     */
    public static ClientConfig load(Path file) {
        Settings settings = Settings.read(file, Handshake.LOGIN_FILE_KEYS, ConfigException::new);
        ClientConfig config = new ClientConfig(
                settings.require("members", Address::parseList),
                settings.require("login", Handshake::checkName),
                settings.require("secret", Handshake::checkSecret));
        config.dropCopy = settings.find("drop-copy", Values::yesOrNo).orElse(false);
        config.grace = settings.find("cancel-on-disconnect", text -> checkGrace(Values.duration(text)))
                .orElse(null);
        config.replyAddress =
                settings.find("reply-address", Address::parseLocal).orElse(null);
        config.aeronDir = settings.find("aeron-dir", settings::path).orElse(null);
        return config;
    }

    /**
     * Sets how long {@link TontineClient#connect} and the calls of a {@link BlockingClient} wait. The default is 30 s.
     * A client that has once logged in never stops trying to reconnect.
     */
    public ClientConfig withTimeout(Duration timeout) {
        return with(copy -> copy.timeout = timeout);
    }

    /**
     * Resumes after the last report that an earlier process handled, or from the first report if given 0. By default,
     * reports start after the last that the login acknowledged, so a crash can repeat about a second of them.
     */
    public ClientConfig withReportsAfter(long reportNumber) {
        if (reportNumber < 0) {
            throw new IllegalArgumentException("a report number cannot be negative: " + reportNumber);
        }
        return with(copy -> copy.resumeAfter = reportNumber);
    }

    /** Skips the reports that were made before this client logged in. */
    public ClientConfig withNewReportsOnly() {
        return with(copy -> copy.resumeAfter = Session.AFTER_LATEST);
    }

    /** Asks for the login's open orders after logging in. See {@link ReportListener#onOpenOrdersAsked}. */
    public ClientConfig withOpenOrders() {
        return with(copy -> copy.asksForOpenOrders = true);
    }

    /**
     * Asks that an operator's login be sent every event, until the client closes. The venue refuses this to any other
     * role except drop copy, which gets every event anyway.
     */
    public ClientConfig withDropCopy() {
        return with(copy -> copy.dropCopy = true);
    }

    /**
     * Asks the venue to cancel this login's orders once it has had no session for a grace period of 0 to 1 hour,
     * whether the client crashed or closed. Only a trader may ask. After a failover or a restart of the cluster, the
     * grace period starts 5 s after the new leader does.
     */
    public ClientConfig withCancelOnDisconnect(Duration grace) {
        return with(copy -> copy.grace = checkGrace(grace));
    }

    /**
     * Sets where the nodes send reports: {@code host:port}, or a host alone for any free port. The default is a free
     * port on the local address that reaches the nodes.
     */
    public ClientConfig withReplyAddress(String address) {
        return with(copy -> copy.replyAddress = Address.parseLocal(address));
    }

    /** Uses the media driver that is running in this Aeron directory, in place of an embedded one. */
    public ClientConfig withAeronDir(Path directory) {
        return with(copy -> copy.aeronDir = directory);
    }

    /**
     * For Tontine's own gateway, which runs many clients on one thread.
     *
     * @hidden
     */
    @Internal
    @SuppressWarnings("InvalidBlockTag") // Javadoc allows it on a method.
    public ClientConfig withHost(Host newHost) {
        return with(copy -> copy.host = newHost);
    }

    /** Each node's {@code host:port}, separated by commas. */
    public String members() {
        return Address.formatList(members);
    }

    /** The login's name. */
    public String login() {
        return login;
    }

    /** The login and the members, without the secret. */
    @Override
    public String toString() {
        return login + " at " + members();
    }

    Duration timeout() {
        return timeout;
    }

    long resumeAfter() {
        return resumeAfter;
    }

    boolean asksForOpenOrders() {
        return asksForOpenOrders;
    }

    Handshake newHandshake() {
        return new Handshake(login, secret, dropCopy, grace);
    }

    Transport newTransport(Handshake handshake) {
        return host == null
                ? new AeronTransport(members, replyAddress, aeronDir, handshake)
                : new AeronTransport(members, replyAddress, handshake, host);
    }

    @Nullable
    Host host() {
        return host;
    }

    private ClientConfig with(Consumer<ClientConfig> change) {
        try {
            ClientConfig copy = (ClientConfig) super.clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    private static Duration checkGrace(Duration grace) {
        if (grace.isNegative() || grace.compareTo(MAX_GRACE) > 0) {
            throw new IllegalArgumentException("the grace period must be from 0 to 1 hour");
        }
        return grace;
    }
}
