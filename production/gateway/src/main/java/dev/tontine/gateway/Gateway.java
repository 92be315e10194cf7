package dev.tontine.gateway;

import dev.tontine.gateway.connection.Connections;
import dev.tontine.gateway.connection.Counters;
import dev.tontine.gateway.connection.LogonHandler;
import dev.tontine.gateway.journal.JournalMirror;
import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.Session;
import dev.tontine.gateway.wire.Dictionary;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.input.InputException;
import dev.tontine.server.Await;
import dev.tontine.server.LockFile;
import dev.tontine.server.PrivateFiles;
import dev.tontine.server.ServerException;
import dev.tontine.server.ServerLog;
import dev.tontine.server.login.AccountsFile;
import dev.tontine.server.monitoring.MonitoringServer;
import dev.tontine.transport.Address;
import dev.tontine.transport.CachingNameResolver;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A gateway process. One thread serves every firm and the cluster; others copy the journals, follow them and serve the monitoring. */
public final class Gateway {
    private static final int HALTED = 3;
    private static final long REVIEW_INTERVAL_MS = 100;
    private static final long STOP_TIMEOUT_MS = 3000;
    // A message from a firm or the cluster wakes the thread. The feed, the standby and Aeron's timers do not.
    private static final long BRIEF_SLEEP_NS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long LONG_SLEEP_NS = TimeUnit.MILLISECONDS.toNanos(20);

    private final GatewayConfig config;
    private final Counters counters = new Counters();

    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile boolean stopping;

    private Gateway(GatewayConfig config) {
        this.config = config;
    }

    /** The only argument is the config file. */
    public static void main(String[] args) {
        try {
            run(GatewayConfig.load(Path.of(args[0])));
        } catch (InputException | ServerException e) {
            halt(e);
        }
    }

    /**
     * Runs a gateway until SIGTERM or SIGINT.
     *
     * @throws InputException if the logins file or a TLS file is missing or wrong
     * @throws ServerException if the gateway cannot start, or its disk fails
     */
    public static void run(GatewayConfig config) {
        CachingNameResolver.shortenJvmCache();
        AccountsFile accounts = new AccountsFile(config.logins());
        accounts.read();
        Optional<SslContext> tls = config.tls().map(Listener::load);
        Gateway gateway = new Gateway(config);
        try (LockFile lock = config.lock()) {
            Files.deleteIfExists(config.pidFile());
            Runtime.getRuntime().addShutdownHook(new Thread(gateway::stop, "gateway-stop"));
            gateway.run(accounts, tls);
        } catch (IOException | UncheckedIOException e) {
            throw new ServerException(config + " cannot go on in " + config.dir(), e);
        } finally {
            gateway.stopped.countDown();
        }
    }

    private void run(AccountsFile accounts, Optional<SslContext> tls) throws IOException {
        Arrays.stream(FixVersion.values()).forEach(Dictionary::of);
        Journals journals = Journals.open(config.journals());
        Address own = config.gateways().isEmpty() ? null : config.gateways().get(config.id());
        try (JournalMirror mirror = new JournalMirror(journals, own, config.peers(), config.secret(), Gateway::halt);
                StandbyThread standby = new StandbyThread(journals, new AccountsFile(config.logins()), Gateway::halt);
                EventLoop loop = new EventLoop();
                Backends backends = new Backends(config, standby.standby, mirror, loop)) {
            Connections connections = new Connections(
                    new LogonHandler(config.policy(), accounts::find, backends::of, Clocks.SYSTEM, counters));
            GatewayMonitoring monitored = new GatewayMonitoring(config, counters, mirror, standby);
            try (Listener listener = new Listener(loop, config.fix(), tls, connections);
                    MonitoringServer monitoring = config.monitoringAddress()
                            .map(address -> MonitoringServer.listen(address, monitored))
                            .orElse(null)) {
                PrivateFiles.write(config.pidFile(), ProcessHandle.current().pid() + "\n");
                ServerLog.info(config + " is taking logons" + (tls.isPresent() ? ", over TLS" : ""));
                serve(loop, connections, backends, monitored);
            }
        }
    }

    private void serve(EventLoop loop, Connections connections, Backends backends, GatewayMonitoring monitored) {
        long reviewedMs = Clocks.SYSTEM.monotonicMs();
        long stopByMs = Long.MAX_VALUE;
        int work = 0;
        for (long nowMs = reviewedMs; nowMs < stopByMs; nowMs = Clocks.SYSTEM.monotonicMs()) {
            if (work > 0) {
                loop.poll();
            } else {
                loop.await(connections.count() == 0 ? LONG_SLEEP_NS : BRIEF_SLEEP_NS);
            }
            work = backends.poll() + connections.poll();
            if (nowMs - reviewedMs >= REVIEW_INTERVAL_MS) {
                reviewedMs = nowMs;
                long sessions = connections.sessions().count();
                monitored.post(new GatewayMonitoring.Status(
                        nowMs, connections.count(), sessions, backends.countWithoutLeader()));
                if (stopping) {
                    connections.sessions().forEach(session -> session.logOut("This gateway is stopping"));
                    stopByMs = Math.min(stopByMs, sessions == 0 ? nowMs : nowMs + STOP_TIMEOUT_MS);
                }
            }
        }
        connections.sessions().forEach(Session::abandon);
    }

    private void stop() {
        stopping = true;
        Await.until(() -> stopped.getCount() == 0, Duration.ofMillis(2 * STOP_TIMEOUT_MS));
    }

    private static void halt(Throwable cause) {
        ServerLog.fatal(ServerLog.describe(cause));
        Runtime.getRuntime().halt(HALTED);
    }
}
