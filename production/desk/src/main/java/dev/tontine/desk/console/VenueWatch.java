package dev.tontine.desk.console;

import dev.tontine.client.TontineClient;
import dev.tontine.client.TontineException;
import dev.tontine.desk.Desk;
import dev.tontine.desk.DeskLogin;
import dev.tontine.desk.Result;
import dev.tontine.desk.VenueStatus;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the leader for the venue's status each second, and sends the operator's commands, on its own thread. */
final class VenueWatch implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final long KEEP_ALIVE_MS = 20;
    private static final long STALE_NS = TimeUnit.MILLISECONDS.toNanos(2500);
    private static final int MAX_SAMPLES = 120;

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final DeskLogin deskLogin;
    private final Desk desk;
    private volatile @Nullable Observation last;
    private volatile @Nullable String failure;
    private long askedNs = System.nanoTime() - INTERVAL.toNanos();

    /** The last status received, with the recent rates. */
    record Observation(long atNs, VenueStatus status, List<VenueStatus.Session> logins, List<Rates> rates) {
        boolean isFresh() {
            return System.nanoTime() - atNs < STALE_NS;
        }
    }

    record Rates(long requests, long trades, long roundTripMicros) {}

    @SuppressWarnings("FutureReturnValueIgnored") // doWork records its own failure.
    VenueWatch(DeskLogin deskLogin) {
        this.deskLogin = deskLogin;
        desk = new Desk(deskLogin, TontineClient::open);
        thread.scheduleWithFixedDelay(this::doWork, 0, KEEP_ALIVE_MS, TimeUnit.MILLISECONDS);
    }

    Optional<Observation> last() {
        return Optional.ofNullable(last);
    }

    /** Why the venue has ended the console's login, if it has. */
    @Nullable
    String failure() {
        return failure;
    }

    /** Runs a command. With no leader it is refused, so that it cannot take effect later, unexpectedly. */
    Result act(Function<Desk, Result> command) {
        return CompletableFuture.supplyAsync(() -> actNow(command), thread).join();
    }

    @Override
    public void close() {
        CompletableFuture.runAsync(desk::close, thread).join();
        thread.shutdownNow();
    }

    private Result actNow(Function<Desk, Result> command) {
        try {
            if (!refresh()) {
                return Result.refused("no-leader", "the venue has no leader, so nothing was sent");
            }
            Result result = command.apply(desk);
            refresh();
            return result;
        } catch (TontineException e) {
            return Result.refused("no-answer", String.valueOf(e.getMessage()));
        }
    }

    private void doWork() {
        try {
            desk.client().poll();
            if (System.nanoTime() - askedNs >= INTERVAL.toNanos()) {
                askedNs = System.nanoTime();
                refresh();
            }
        } catch (TontineException e) {
            failure = e.getMessage();
        }
    }

    private boolean refresh() {
        Optional<VenueStatus> answer = desk.poller().ask(false, INTERVAL);
        answer.ifPresent(status -> {
            failure = null;
            last = new Observation(System.nanoTime(), status, deskLogin.everyLogin(status), ratesUpTo(status.venue()));
        });
        return answer.isPresent();
    }

    private List<Rates> ratesUpTo(VenueStatus.Venue now) {
        Observation before = last;
        double seconds = before == null ? 0 : (double) (System.nanoTime() - before.atNs) / 1e9;
        // A rate over a shorter time would be mostly noise.
        if (before == null || seconds < 0.5) {
            return before == null ? List.of() : before.rates;
        }
        VenueStatus.Venue then = before.status.venue();
        Rates latest = new Rates(
                Math.round((double) (now.requests() - then.requests()) / seconds),
                Math.round((double) (now.trades() - then.trades()) / seconds),
                TimeUnit.NANOSECONDS.toMicros(desk.poller().roundTripNs()));
        return Stream.concat(before.rates.stream().skip(before.rates.size() == MAX_SAMPLES ? 1 : 0), Stream.of(latest))
                .toList();
    }
}
