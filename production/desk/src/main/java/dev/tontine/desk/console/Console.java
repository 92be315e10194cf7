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

/** The console's web server. To the venue it is an ordinary client, with one inquiry a second and the public feed. */
public final class Console implements AutoCloseable {
    private static final int MAX_ROWS = 300;
    private static final long REFRESH_INTERVAL_MS = 100;
    private static final long MAX_COMMAND_AGE_MS = 5000;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ScheduledExecutorService refresher = Executors.newSingleThreadScheduledExecutor();
    private final AccessGuard guard = new AccessGuard();
    private final DeskLogin deskLogin;
    private final Options options;
    private final HttpServer server;
    private final Processes processes;
    private final Explainer explainer = new Explainer(this::readableNode);
    private final MarketWatch market;
    private final VenueWatch venue;

    /**
     * The console's settings.
     *
     * @param port on loopback, or 0 for any that is free
     * @param nodeDir a node's directory to explain trades from, where the cluster is not a local one
     * @param killLeader what the demo's button does
     */
    public record Options(int port, Optional<Path> nodeDir, Optional<Runnable> killLeader) {}

    /** What a page has asked to see. */
    record Search(String symbol, String instruments, String members) {}

    /** The first rows that match a search, and how many match in all. */
    record Rows<T>(List<T> rows, int matches) {
        static <T> Rows<T> of(Stream<T> matching) {
            List<T> all = matching.toList();
            return new Rows<>(all.subList(0, Math.min(all.size(), MAX_ROWS)), all.size());
        }
    }

    record Permissions(boolean operate, boolean explain, boolean killLeader) {}

    /** All that a page shows at one moment. The page's scripts read it as JSON. */
    record Frame(
            long timeMs,
            String login,
            boolean answering,
            @Nullable String failure,
            Permissions may,
            Processes.View processes,
            VenueStatus.@Nullable Venue venue,
            List<VenueStatus.PhaseChange> schedule,
            List<VenueWatch.Rates> rates,
            MarketWatch.Market market,
            VenueStatus.@Nullable Instrument chosenStatus,
            Rows<VenueStatus.Firm> firms,
            Rows<VenueStatus.Session> sessions) {}

    /**
     * Starts serving, even if the venue has no leader.
     *
     * @throws TontineException if the port is taken
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a refresh.
    public Console(DeskLogin deskLogin, Options options) {
        this.deskLogin = deskLogin;
        this.options = options;
        // The JDK's HTTP server has no limits by default, and takes them only as system properties.
        System.setProperty("jdk.httpserver.maxConnections", "128");
        System.setProperty("sun.net.httpserver.maxReqTime", "60");
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getAllByName(Ports.LOOPBACK)[0], options.port), 0);
        } catch (IOException e) {
            throw new TontineException("cannot listen on port " + options.port + ": " + e.getMessage(), e);
        }
        processes = new Processes(deskLogin);
        market = new MarketWatch(FeedConfig.of(deskLogin.login().members()));
        venue = new VenueWatch(deskLogin);
        threads.execute(market::run);
        refresher.scheduleWithFixedDelay(this::refresh, 0, REFRESH_INTERVAL_MS, TimeUnit.MILLISECONDS);
        server.createContext("/", new Pages(guard, this));
        server.setExecutor(threads);
        server.start();
    }

    /** The page's address, with its token. */
    public String address() {
        return "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort() + "/?token=" + guard.token;
    }

    /** Why the venue has refused or ended the console's login, if it has. */
    public Optional<String> failure() {
        return Optional.ofNullable(venue.failure());
    }

    @Override
    public void close() {
        server.stop(0);
        explainer.stop();
        refresher.shutdownNow();
        CloseHelper.closeAll(market, venue);
        threads.shutdownNow();
    }

    Frame frame(Search search) {
        Optional<VenueWatch.Observation> seen = venue.last();
        Optional<VenueStatus> status = seen.map(VenueWatch.Observation::status);
        String wanted = search.members.toLowerCase(Locale.ROOT);
        Predicate<String> matches = name -> name.toLowerCase(Locale.ROOT).contains(wanted);
        MarketWatch.Market books = market.view(search.instruments, search.symbol);
        MarketWatch.Detail chosen = books.chosen();
        return new Frame(
                System.currentTimeMillis(),
                deskLogin.login().login(),
                seen.filter(VenueWatch.Observation::isFresh).isPresent(),
                venue.failure(),
                permissions(),
                processes.view(),
                status.map(VenueStatus::venue).orElse(null),
                status.map(VenueStatus::schedule).orElse(List.of()),
                seen.map(VenueWatch.Observation::rates).orElse(List.of()),
                books,
                chosen == null
                        ? null
                        : status.flatMap(all -> all.instrument(chosen.row().symbol()))
                                .orElse(null),
                Rows.of(status.stream()
                        .flatMap(all -> all.firms().stream())
                        .filter(firm -> matches.test(firm.firm()))
                        .sorted(Comparator.comparing(
                                        (VenueStatus.Firm firm) -> !firm.firm().equalsIgnoreCase(wanted))
                                .thenComparing(firm -> !firm.killed()))),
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
        if (!permissions().operate) {
            return Result.refused(
                    "not-allowed",
                    "the console is read-only, as " + deskLogin.login().login() + " is not an operator");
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
        return permissions().explain && trade.matches("\\d{1,18}")
                ? explainer.explain(Long.parseLong(trade))
                : "This console cannot explain that.";
    }

    private Result killLeader() {
        options.killLeader.orElseThrow().run();
        return Result.done("The leader is being killed. It will be started again.");
    }

    private Permissions permissions() {
        Optional<VenueStatus> status = venue.last().map(VenueWatch.Observation::status);
        boolean hasLog = options.nodeDir.isPresent() || deskLogin.cluster().isPresent();
        return new Permissions(
                status.filter(VenueStatus::mayOperate).isPresent(),
                hasLog && status.filter(VenueStatus::seesAll).isPresent(),
                options.killLeader.isPresent());
    }

    private Optional<Integer> leader() {
        return venue.last()
                .filter(VenueWatch.Observation::isFresh)
                .map(seen -> seen.status().venue().leader());
    }

    private Path readableNode() {
        return options.nodeDir.orElseGet(() ->
                deskLogin.cluster().orElseThrow().config(leader().orElse(0)).dir());
    }

    private void refresh() {
        try {
            processes.refresh(leader());
        } catch (InputException | ServerException beingRewritten) {
            // A node's files are being rewritten. The next refresh will read them.
        }
    }
}
