package dev.tontine.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.internal.Transport;
import dev.tontine.node.simulation.SimulatedTransport;
import dev.tontine.server.login.Account;
import io.aeron.security.CredentialsSupplier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import org.agrona.IoUtil;

/** The machine of one gateway: its disk, and a process that is killed, stopped, upgraded and started again. */
final class GatewayHost implements SimulatedGateway.Context {
    private static final long NEVER = Long.MAX_VALUE;
    private static final int MAX_DOWNTIME_MS = 3000;
    private static final int MAX_SESSION_TIMEOUT_MS = 4000;
    private static final long STOP_TIMEOUT_MS = 3000;
    private static final int MAX_TORN_BYTES = 60;

    private final SimulationContext world;
    private final String name;
    private final Path root;
    private final Map<String, Account> accounts;
    private final List<FirmSocket> sockets = new ArrayList<>();
    private final List<SimulatedTransport> transports = new ArrayList<>();
    private final List<SimulatedTransport> orphanedSessions = new ArrayList<>();
    private JournalCopier fromPeer;
    private GatewayHost peer;
    private JournalFiles files;
    private SimulatedGateway gateway;
    private boolean installedReleased;
    private boolean behind;
    private int lives;
    private long startMs;
    private long stopByMs = NEVER;
    private long sessionTimeoutMs = NEVER;

    private GatewayHost(SimulationContext world, String name, Path root, Map<String, Account> accounts)
            throws IOException {
        this.world = world;
        this.name = name;
        this.root = root;
        this.accounts = accounts;
        files = new JournalFiles(Files.createDirectories(nextDirectory()));
        installedReleased = world.scenario != Scenario.CURRENT;
    }

    /** Two that copy each other's journals. */
    static List<GatewayHost> pair(SimulationContext world, Path root, Map<String, Account> accounts)
            throws IOException {
        List<GatewayHost> hosts = List.of(
                new GatewayHost(world, "gateway-0", root, accounts),
                new GatewayHost(world, "gateway-1", root, accounts));
        for (int i = 0; i < hosts.size(); i++) {
            GatewayHost host = hosts.get(i);
            host.peer = hosts.get(1 - i);
            host.fromPeer = new JournalCopier(world, host.peer, host);
        }
        return hosts;
    }

    JournalFiles files() {
        return files;
    }

    SimulatedGateway gateway() {
        return gateway;
    }

    boolean isListening() {
        return gateway != null && stopByMs == NEVER;
    }

    /** Whether the gateway that runs, or else the next to start, is the released one. */
    boolean isReleased() {
        return gateway == null ? installedReleased : gateway instanceof ReleasedGateway;
    }

    void accept(FirmSocket socket) {
        sockets.add(socket);
        gateway.accept(socket.channel);
    }

    void poll() throws IOException {
        if (world.nowMs() >= sessionTimeoutMs) {
            sessionTimeoutMs = NEVER;
            orphanedSessions.forEach(SimulatedTransport::timeOut);
            orphanedSessions.clear();
        }
        if (gateway == null && world.nowMs() >= startMs) {
            gateway = installedReleased ? new ReleasedGateway(this) : new CurrentGateway(this);
            world.trace(SimulationContext.VENUE, "starts", toString());
        } else if (stopByMs != NEVER && (gateway.logOutAll() || world.nowMs() >= stopByMs)) {
            end();
        } else if (gateway != null) {
            if (peer.gateway != null && fromPeer.poll() && !peer.behind) {
                behind = false;
            }
            if (gateway.poll() > 0) {
                gateway.poll();
            }
            if (gateway.errors() > 0) {
                assertThat(gateway.errors()).as("the errors of %s", this).isZero();
            }
        }
    }

    /** Kills the process. Its host may lose the ends of its files too, or the whole disk if the other has all of it. */
    void kill() throws IOException {
        if (gateway == null) {
            return;
        }
        world.meet(SimulationContext.VENUE, Coverage.GATEWAY_KILLED, toString());
        boolean wiped = world.oneIn(3) && peer.gateway != null && !peer.behind && peer.fromPeer.lacksNothing();
        end();
        if (wiped) {
            world.meet(SimulationContext.VENUE, Coverage.DISK_WIPED, name);
            IoUtil.delete(directory().toFile(), false);
            Files.createDirectories(directory());
        } else if (world.oneIn(3)) {
            tearTails();
        }
    }

    /** Sends SIGTERM. */
    void stop() {
        if (isListening()) {
            world.meet(SimulationContext.VENUE, Coverage.GATEWAY_STOPPED, toString());
            stopByMs = world.nowMs() + STOP_TIMEOUT_MS;
        }
    }

    /** Installs this build, and ends the released gateway in either way. */
    void upgrade() throws IOException {
        world.meet(SimulationContext.VENUE, Coverage.GATEWAY_UPGRADED, name);
        installedReleased = false;
        if (world.oneIn(3)) {
            kill();
        } else {
            stop();
        }
    }

    void close() {
        if (gateway != null) {
            gateway.close();
            gateway = null;
        }
        sockets.forEach(socket -> socket.channel.releaseOutbound());
        sockets.clear();
    }

    @Override
    public Path directory() {
        return files.directory();
    }

    @Override
    public long nowNs() {
        return world.nowNs;
    }

    @Override
    public Optional<Account> account(String login) {
        return Optional.ofNullable(accounts.get(login));
    }

    @Override
    public Transport connect(String login, CredentialsSupplier handshake) {
        SimulatedTransport transport = world.cluster.connect(accounts.get(login), handshake);
        transports.add(transport);
        return transport;
    }

    /**
     * A gateway that was down while the other served alone waits for the other, even if that is down now. Otherwise
     * neither it nor the venue might have a session's reports, which only an operator can mend.
     */
    @Override
    public boolean isUpToDate() {
        return !behind;
    }

    @Override
    public long lengthHeldOf(String fileName) {

        return peer.gateway == null ? Long.MAX_VALUE : peer.fromPeer.lengthHeldOf(fileName);
    }

    @Override
    public String toString() {
        return name + (isReleased() ? " (released)" : " (current)");
    }

    private void end() throws IOException {
        transports.forEach(SimulatedTransport::cutOff);
        orphanedSessions.addAll(transports);
        transports.clear();
        sessionTimeoutMs = world.within(MAX_SESSION_TIMEOUT_MS);
        sockets.forEach(FirmSocket::onGatewayDeath);
        // The next process has a copy of the directory, so that closing this one's files flushes nothing into it.
        JournalFiles asTheyStood = files.copyTo(nextDirectory());
        close();
        IoUtil.delete(directory().toFile(), false);
        files = asTheyStood;
        fromPeer.forgetLengths();
        behind |= !peer.behind;
        stopByMs = NEVER;
        startMs = world.within(MAX_DOWNTIME_MS);
        if (peer.gateway == null) {
            world.count(Coverage.BOTH_GATEWAYS_DOWN);
        }
    }

    private void tearTails() throws IOException {
        NavigableMap<String, Long> lengths = files.lengths();
        for (String file : lengths.keySet()) {
            if (JournalFiles.segmentsBeside(file, lengths).indexOf(file) == 0 && world.random.nextBoolean()) {
                world.meet(SimulationContext.VENUE, Coverage.TAIL_TORN, file);
                files.truncate(file, Math.max(0, lengths.get(file) - 1 - world.random.nextInt(MAX_TORN_BYTES)));
            }
        }
    }

    private Path nextDirectory() {
        return root.resolve(name + "-" + ++lives);
    }
}
