package dev.tontine.gateway;

import dev.tontine.gateway.connection.Policy;
import dev.tontine.input.InputException;
import dev.tontine.server.LockFile;
import dev.tontine.server.ServerException;
import dev.tontine.server.monitoring.MonitoringSetting;
import dev.tontine.transport.Address;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Settings;
import dev.tontine.transport.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A gateway's config file. {@code docs/gateway.md} describes each setting.
 *
 * @param members the cluster's nodes
 * @param gateways where each gateway listens for the others, by id; empty if this gateway runs alone
 * @param tls present if firms must use TLS
 */
public record GatewayConfig(
        int id,
        Address fix,
        List<Address> members,
        List<Address> gateways,
        Path dir,
        Path logins,
        String secret,
        Optional<Tls> tls,
        MonitoringSetting monitoring,
        Optional<String> replyHost,
        Policy policy) {

    private static final Address DEFAULT_ADDRESS = new Address("127.0.0.1", 9878);
    // A process that has just been killed may still hold the lock.
    private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(2);
    private static final List<String> KEYS = List.of(
            "id",
            "fix",
            "members",
            "gateways",
            "dir",
            "logins",
            "secret",
            "tls-certificate",
            "tls-key",
            "allow-unencrypted",
            "monitoring",
            "reply-address",
            "max-sessions",
            "max-rate",
            "extended",
            "fills-only",
            "cancel-on-disconnect");

    /** The PEM files of a certificate chain and its key. */
    public record Tls(Path certificate, Path key) {}

    /**
     * Reads a config file.
     *
     * @throws InputException if it cannot be read, or a setting is missing or wrong
     */
    public static GatewayConfig load(Path file) {
        Settings settings = Settings.read(file, KEYS, InputException::new);
        Address fix = settings.find("fix", GatewayConfig::parseAddress).orElse(DEFAULT_ADDRESS);
        List<Address> gateways = settings.find("gateways", Address::parseList).orElse(List.of());
        boolean alone = gateways.isEmpty();
        Optional<Tls> tls = settings.find("tls-certificate", settings::path).isPresent()
                        || settings.find("tls-key", settings::path).isPresent()
                ? Optional.of(new Tls(
                        settings.require("tls-certificate", settings::path),
                        settings.require("tls-key", settings::path)))
                : Optional.empty();
        if (tls.isEmpty()
                && !fix.isLoopback()
                && !settings.find("allow-unencrypted", Values::yesOrNo).orElse(false)) {
            throw new InputException(file + ": " + fix + " is beyond loopback, so passwords would cross the network: "
                    + "give 'tls-certificate' and 'tls-key', or say 'allow-unencrypted = yes'");
        }
        return new GatewayConfig(
                alone ? 0 : settings.require("id", text -> Values.integer(text, 0, gateways.size() - 1)),
                fix,
                settings.require("members", Address::parseList),
                gateways,
                settings.require("dir", settings::path),
                settings.require("logins", settings::path),
                alone ? "" : settings.require("secret", Handshake::checkSecret),
                tls,
                settings.find("monitoring", MonitoringSetting::parse).orElse(MonitoringSetting.LOOPBACK),
                settings.find("reply-address", text -> Address.parseLocal(text).host()),
                new Policy(
                        Policy.VENUE,
                        settings.find("max-sessions", text -> Values.integer(text, 1, 1000))
                                .orElse(Policy.DEFAULT_SESSIONS),
                        settings.find("max-rate", text -> Values.integer(text, 10, 1_000_000))
                                .orElse(Policy.DEFAULT_RATE),
                        loginsIn(settings, "extended"),
                        loginsIn(settings, "fills-only"),
                        loginsIn(settings, "cancel-on-disconnect")));
    }

    /** Where the gateway serves its health and metrics, unless monitoring is off. */
    public Optional<Address> monitoringAddress() {
        return monitoring.addressFor(fix);
    }

    /** The directory of the sessions' journals. */
    public Path journals() {
        return dir.resolve("journals");
    }

    /** The gateway's process id, once it is accepting logons. */
    public OptionalLong pid() {
        try {
            return isRunning()
                    ? OptionalLong.of(Long.parseLong(Files.readString(pidFile()).strip()))
                    : OptionalLong.empty();
        } catch (IOException | NumberFormatException starting) {
            return OptionalLong.empty();
        }
    }

    /** Whether a process holds the lock on the gateway's directory. */
    public boolean isRunning() {
        return LockFile.isHeld(lockFile());
    }

    /**
     * Locks the gateway's directory, creating it if necessary.
     *
     * @throws ServerException if another process holds the lock
     */
    public LockFile lock() throws IOException {
        Files.createDirectories(dir);
        return LockFile.acquire(lockFile(), LOCK_TIMEOUT)
                .orElseThrow(() -> new ServerException("a gateway is running in " + dir));
    }

    /** Leaves out the secret. */
    @Override
    public String toString() {
        return "gateway " + id + " on " + fix;
    }

    private Path lockFile() {
        return dir.resolve("gateway.lock");
    }

    /** The pid file is written once the gateway is listening. */
    public Path pidFile() {
        return dir.resolve("gateway.pid");
    }

    List<Address> peers() {
        return IntStream.range(0, gateways.size())
                .filter(each -> each != id)
                .mapToObj(gateways::get)
                .toList();
    }

    private static Address parseAddress(String text) {
        Address address = Address.parseLocal(text);
        if (address.port() == 0) {
            throw new IllegalArgumentException("'" + text + "' is not a host and a port, as in " + DEFAULT_ADDRESS);
        }
        return address;
    }

    private static Set<String> loginsIn(Settings settings, String key) {
        return settings.find(
                        key,
                        text -> Pattern.compile("[,;\\s]+")
                                .splitAsStream(text)
                                .map(Handshake::checkName)
                                .collect(Collectors.toUnmodifiableSet()))
                .orElse(Set.of());
    }
}
