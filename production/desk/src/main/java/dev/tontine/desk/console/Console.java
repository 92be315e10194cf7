package dev.tontine.desk.console;

import com.sun.net.httpserver.HttpServer;
import dev.tontine.client.TontineException;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.desk.DeskLogin;
import dev.tontine.desk.Result;
import dev.tontine.desk.VenueStatus;
import dev.tontine.input.InputException;
import dev.tontine.server.Ports;
import dev.tontine.server.ServerException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** A running console. It is a client like any other: one inquiry a second, and the public feed. */
public final class Console implements AutoCloseable {
    private static final int MAX_ROWS = 300;
    private static final long LOOK_INTERVAL_MS = 100;
private static final long MAX_COMMAND_AGE_MS = 5000;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ScheduledExecutorService looker = Executors.newSingleThreadScheduledExecutor();
    private final AccessGuard guard = new AccessGuard();
    private final DeskLogin access;
    private final Options options;
    private final HttpServer server;
    private final Processes processes;
    private final Explainer explainer = new Explainer(this::readableNode);
    private final MarketWatch market;
    private final VenueWatch venue;

    /**
     * How to run one.
     *
     * @param port on loopback, or 0 for any that is free
     * @param nodeDir a node's directory to explain trades from, where the cluster is not a local one
     * @param killLeader what the demo's button does
     */
    public record Options(int port, Optional<Path> nodeDir, Optional<Runnable> killLeader) {}

    /** What a page has asked to see. */
    record Search(String symbol, String instruments, String members) {}

    /** The first of some rows, and how many there are. */
    record Rows<T>(List<T> rows, int matches) {
        static <T> Rows<T> of(Stream<T> matching) {
            List<T> all = matching.toList();
            return new Rows<>(all.subList(0, Math.min(all.size(), MAX_ROWS)), all.size());
        }
    }

    record Abilities(boolean operate, boolean explain, boolean killLeader) {}

    /** All that a page shows. */
    record Frame(long timeMs, String login,
            boolean answering,
            @Nullable String failure,
            Abilities may,
            Processes.View processes,
            VenueStatus.@Nullable Venue venue,
            List<VenueStatus.PhaseChange> schedule,
            List<VenueWatch.Rates> rates,
            MarketWatch.Market market, VenueStatus.@Nullable Instrument chosenStatus, Rows<VenueStatus.Firm> firms,
            Rows<VenueStatus.Session> sessions) {}

    /**
     * Starts one. It needs no leader to do so.
     *
     * @throws TontineException if the port is taken
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a look.
    public Console(DeskLogin access, Options options) {
        this.access = access;
        this.options = options;
        // The JDK's server has no limits unless it is given them, and takes them only in this way.
        System.setProperty("jdk.httpserver.maxConnections", "128");
        System.setProperty("sun.net.httpserver.maxReqTime", "60");
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getAllByName(Ports.LOOPBACK)[0], options.port), 0);
        } catch (IOException e) {
            throw new TontineException("cannot listen on port " + options.port + ": " + e.getMessage(), e);
        }
        processes = new Processes(access);
        market = new MarketWatch(FeedConfig.of(access.login().members()));
        venue = new VenueWatch(access);
        threads.execute(market::run);
        looker.scheduleWithFixedDelay(this::look, 0, LOOK_INTERVAL_MS, TimeUnit.MILLISECONDS);
        server.createContext("/", new Pages(guard, this));
        server.setExecutor(threads);
        server.start();
    }

    /** The page's address, with its token. */
    public String address() {
        return "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort() + "/?token=" + guard.token;
    }

    /** Why the venue has refused or ended its login, if it has. */
    public Optional<String> failure() {
        return Optional.ofNullable(venue.failure());
    }

    @Override
    public void close() {
        server.stop(0);
        explainer.stop();
        looker.shutdownNow();
        CloseHelper.closeAll(market, venue);
        threads.shutdownNow();
    }

    Frame frame(Search search) {
        Optional<VenueWatch.Sighting> seen = venue.last();
        Optional<VenueStatus> standing = seen.map(VenueWatch.Sighting::standing);
        String wanted = search.members.toLowerCase(Locale.ROOT);
        Predicate<String> matches = name -> name.toLowerCase(Locale.ROOT).contains(wanted);
        MarketWatch.Market books = market.look(search.instruments, search.symbol);
MarketWatch.Detail chosen = books.chosen();
return new Frame(System.currentTimeMillis(),
                access.login().login(),
                leader().isPresent(),
                venue.failure(),
                abilities(),
                processes.view(),
                standing.map(VenueStatus::venue).orElse(null),
                standing.map(VenueStatus::schedule).orElse(List.of()),
                seen.map(VenueWatch.Sighting::rates).orElse(List.of()),
                books, chosen == null ? null : standing.flatMap(all -> all.instrument(chosen.row().symbol())).orElse(null), Rows.of(standing.stream()
                        .flatMap(all -> all.firms().stream())
                        .filter(firm -> matches.test(firm.firm()))
                        .sorted(Comparator.comparing((VenueStatus.Firm firm) -> !firm.firm().equalsIgnoreCase(wanted)).thenComparing(firm -> !firm.killed()))),
                Rows.of(seen.stream()
                        .flatMap(all -> all.logins().stream())
                        .filter(each -> matches.test(each.login()) || matches.test(each.firm()))));
    }

    /**
     * Runs a command from a page. It expires, since a request to a frozen console waits in the socket until the thaw.
     *
     * @param seenMs the time of the frame that the page was showing
     */
Result act(String action, String name, long seenMs) {
        if (!abilities().operate) {
            return Result.refused(
                    "not-allowed",
                    "the console is read-only, as " + access.login().login() + " is not an operator");
} else if (System.currentTimeMillis() - seenMs > MAX_COMMAND_AGE_MS) {
return Result.refused("stale", "the console was too slow to take the command, so nothing was sent");
}
        return switch (action) {
            case "halt" -> venue.act(desk -> desk.halt(name));
            case "resume" -> venue.act(desk -> desk.resume(name));
            case "kill" -> venue.act(desk -> desk.kill(name));
            case "release" -> venue.act(desk -> desk.release(name));
            default ->
                action.equals("kill-leader") && options.killLeader.isPresent()
                        ? killLeader()
                        : Result.refused("unknown-action", "there is no such action");
        };
    }

    String explain(String trade) throws IOException {
        return abilities().explain && trade.matches("\\d{1,18}")
                ? explainer.explain(Long.parseLong(trade))
                : "This console cannot explain that.";
    }

    private Result killLeader() {
        options.killLeader.orElseThrow().run();
        return Result.done("The leader is being killed. It will be started again.");
    }

    private Abilities abilities() {
        Optional<VenueStatus> standing = venue.last().map(VenueWatch.Sighting::standing);
        boolean hasLog = options.nodeDir.isPresent() || access.cluster().isPresent();
        return new Abilities(
                standing.filter(VenueStatus::mayOperate).isPresent(),
                hasLog && standing.filter(VenueStatus::seesAll).isPresent(),
                options.killLeader.isPresent());
    }

    private Optional<Integer> leader() {
        return venue.last()
                .filter(VenueWatch.Sighting::isFresh)
                .map(seen -> seen.standing().venue().leader());
    }

    private Path readableNode() {
        return options.nodeDir.orElseGet(
                () -> access.cluster().orElseThrow().config(leader().orElse(0)).dir());
    }

    private void look() {
        try {
            processes.look(leader());
        } catch (InputException | ServerException beingRewritten) {
            // The next look will do.
        }
    }
}
