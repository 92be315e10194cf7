package dev.tontine.node.config;

import dev.tontine.input.InputException;
import dev.tontine.server.monitoring.MonitoringSetting;
import dev.tontine.transport.Address;
import dev.tontine.transport.Channels;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Settings;
import dev.tontine.transport.Values;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * A node's config file. {@code docs/cluster.md} describes each setting.
 *
 * @param members each member's address and first port, in the order of their ids
 * @param snapshotInterval zero for no periodic snapshots
 */
public record NodeConfig(
        int id,
        List<Address> members,
        Path dir,
        Path logins,
        String secret,
        boolean sync,
        Profile profile,
        Duration snapshotInterval,
        Duration leaderTimeout,
        int maxSessions,
        int mtu,
        MonitoringSetting monitoring,
        Path sharedMemory) {

    /** How many consecutive ports are reserved for a member. */
    public static final int PORTS_PER_MEMBER = 10;

    private static final int MAX_MEMBERS = 7;
    private static final int HIGHEST_FIRST_PORT = 65_536 - PORTS_PER_MEMBER;
    private static final int MTU_STEP = 32;
    private static final List<String> KEYS = List.of(
            "id",
            "members",
            "dir",
            "logins",
            "secret",
            "sync",
            "profile",
            "snapshot-interval",
            "leader-timeout",
            "max-sessions",
            "mtu",
            "monitoring",
            "shared-memory");

    /** What a member listens for on each of its ports. */
    public enum Port {
        /** Clients' requests. */
        INGRESS(0),
        /** Votes, positions and backup queries. */
        CONSENSUS(1),
        /** The leader's log. */
        LOG(2),
        /** The part of the log that the member missed. */
        CATCHUP(3),
        /** Requests to the member's Aeron Archive. */
        ARCHIVE(4),
        /** Idle TCP connections, whose closing tells the other members at once that this one has died. */
        FAILURE_DETECTOR(8);

        private final int offset;

        Port(int offset) {
            this.offset = offset;
        }
    }

    /**
     * Reads a config file.
     *
     * @throws InputException if it cannot be read, or a setting is missing or wrong
     */
    public static NodeConfig load(Path file) {
        Settings settings = Settings.read(file, KEYS, InputException::new);
        List<Address> members = settings.require("members", NodeConfig::parseMembers);
        boolean loopback = members.stream().allMatch(Address::isLoopback);
        return new NodeConfig(
                settings.require("id", text -> Values.integer(text, 0, members.size() - 1)),
                members,
                settings.require("dir", settings::path),
                settings.require("logins", settings::path),
                settings.require("secret", Handshake::checkSecret),
                settings.find("sync", Values::yesOrNo).orElse(true),
                settings.find("profile", text -> Values.choice(text, List.of(Profile.values())))
                        .orElse(Profile.DEFAULT),
                settings.find("snapshot-interval", NodeConfig::parseInterval).orElse(Duration.ofMinutes(15)),
                settings.find("leader-timeout", NodeConfig::parseTimeout).orElse(Duration.ofSeconds(1)),
                settings.find("max-sessions", text -> Values.integer(text, 1, 1000))
                        .orElse(500),
                settings.find("mtu", NodeConfig::parseMtu)
                        .orElse(loopback ? Channels.LOOPBACK_MTU : Channels.NETWORK_MTU),
                settings.find("monitoring", MonitoringSetting::parse).orElse(MonitoringSetting.LOOPBACK),
                settings.find("shared-memory", settings::path).orElseGet(Channels::sharedMemory));
    }

    public NodeConfig forMember(int memberId, Path memberDir) {
        return new NodeConfig(
                memberId,
                members,
                memberDir,
                logins,
                secret,
                sync,
                profile,
                snapshotInterval,
                leaderTimeout,
                maxSessions,
                mtu,
                monitoring,
                sharedMemory);
    }

    public String endpoint(int memberId, Port port) {
        return address(memberId, port).toString();
    }

    public Address address(int memberId, Port port) {
        Address member = members.get(memberId);
        return new Address(member.host(), member.port() + port.offset);
    }

    /** How long one wait for the disk may last before it counts as a stall. */
    public long diskTimeoutNs() {
        return leaderTimeout.toNanos() * 3 / 2;
    }

    public String host() {
        return members.get(id).host();
    }

    /** Where this member serves its health and metrics, unless that is turned off. */
    public Optional<Address> monitoringAddress() {
        return monitoring.addressFor(members.get(id));
    }

    public NodeDirectory directory() {
        return new NodeDirectory(dir);
    }

    /** The directory, unique to this node, that holds its Aeron directory and status board while it runs. */
    public Path runtimeDir() {
        UUID name = UUID.nameUUIDFromBytes(directory().realPath().toString().getBytes(StandardCharsets.UTF_8));
        return sharedMemory.resolve("tontine-node-" + id + "-" + Long.toHexString(name.getLeastSignificantBits()));
    }

    /** The media driver's directory, through which another Aeron client on this host can use the driver. */
    public Path aeronDir() {
        return runtimeDir().resolve("aeron");
    }

    /** Leaves out the secret. */
    @Override
    public String toString() {
        return "node " + id + " of " + Address.formatList(members) + " in " + dir;
    }

    private static List<Address> parseMembers(String text) {
        List<Address> members = Address.parseList(text);
        if (members.size() > MAX_MEMBERS) {
            throw new IllegalArgumentException("a cluster has at most " + MAX_MEMBERS + " members");
        }
        for (int i = 0; i < members.size(); i++) {
            Address member = members.get(i);
            boolean overlaps = members.subList(0, i).stream()
                    .anyMatch(other -> other.host().equals(member.host())
                            && Math.abs(other.port() - member.port()) < PORTS_PER_MEMBER);
            if (overlaps || member.port() > HIGHEST_FIRST_PORT) {
                throw new IllegalArgumentException(
                        member + " does not have " + PORTS_PER_MEMBER + " ports to itself, counting from that one");
            }
        }
        return members;
    }

    private static Duration parseInterval(String text) {
        return text.equalsIgnoreCase("off") ? Duration.ZERO : Values.duration(text);
    }

    private static Duration parseTimeout(String text) {
        Duration timeout = Values.duration(text);
        if (timeout.toMillis() < 200 || timeout.toMillis() > 60_000) {
            throw new IllegalArgumentException("'" + text + "' is not from 200ms to 60s");
        }
        return timeout;
    }

    private static int parseMtu(String text) {
        int mtu = Values.integer(text, 512, Channels.LOOPBACK_MTU);
        if (mtu % MTU_STEP != 0) {
            throw new IllegalArgumentException(
                    "it must be a multiple of " + MTU_STEP + ", such as " + (mtu - mtu % MTU_STEP));
        }
        return mtu;
    }
}
