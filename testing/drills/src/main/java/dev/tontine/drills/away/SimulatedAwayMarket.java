package dev.tontine.drills.away;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ConnectionState;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.TontineException;
import dev.tontine.schema.AwayQuotedDecoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.SetBandsEncoder;
import dev.tontine.schema.TapePrintedDecoder;
import dev.tontine.transport.ProportionalIdleStrategy;
import dev.tontine.transport.Values;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import org.agrona.CloseHelper;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * Two made-up venues, {@code SIMULATED-1} and {@code SIMULATED-2}. A feed login sends their quotes and trades, and a
 * router login answers what is routed to them. The seed fixes the quotes and the share of each route that fills; the
 * clock decides how they fall among other logins' commands.
 *
 * <p>Use it from one thread, except for {@link #moveTo}.
 */
public final class SimulatedAwayMarket implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    // Quoting pauses beyond this, so that an outage does not end with a burst of stale quotes.
    private static final int MAX_UNANSWERED = 64;

    /**
     * Counts since the start.
     *
     * @param quotes away quotes that the venue took
     * @param tapeTrades away trades that the venue recorded
     * @param routes routes answered
     * @param sharesFilled routed shares that were filled
     */
    public record Totals(long quotes, long tapeTrades, long routes, long sharesFilled) {}

    private final Queue<SimulatedPrice> moves = new ConcurrentLinkedQueue<>();
    private final FeedReports feedReports = new FeedReports();
    private final SimulatedQuotes quotes;
    private final SimulatedRouter routes;
    private final TontineClient feed;
    private final TontineClient router;
    private final long stepIntervalNs;
    private long nextStepNs = System.nanoTime();

    /**
     * Connects the feed login and the router login. Nothing is quoted until {@link #moveTo} names an instrument.
     *
     * @param stepInterval the time between price steps, which go to each instrument in turn
     * @throws TontineException if either login fails
     */
    public SimulatedAwayMarket(ClientConfig feedLogin, ClientConfig routerLogin, long seed, Duration stepInterval) {
        stepIntervalNs = stepInterval.toNanos();
        quotes = new SimulatedQuotes(seed, this::sendToFeed);
        routes = new SimulatedRouter(seed);
        router = TontineClient.connect(routerLogin, routes);
        try {
            feed = TontineClient.connect(feedLogin.withNewReportsOnly(), feedReports);
        } catch (RuntimeException e) {
            router.close();
            throw e;
        }
    }

    /** Also sends Limit Up-Limit Down bands around each stock's price, from now on. */
    public void sendBands() {
        quotes.sendBands();
    }

    /** Starts to quote a listed instrument, or jumps to another price, with a trade there. Any thread may call it. */
    public void moveTo(SimulatedPrice price) {
        moves.add(price);
    }

    /**
     * Sends quotes if they are due, and answers routes.
     *
     * @return how much was done: 0 if nothing
     * @throws TontineException if the venue rejects a quote or trade, or ends a login
     */
    public int poll() {
        long nowNs = System.nanoTime();
        if (feed.state() == ConnectionState.CONNECTED && unanswered(feed) < MAX_UNANSWERED) {
            SimulatedPrice move = moves.poll();
            if (move != null) {
                quotes.moveTo(move);
            } else if (nowNs - nextStepNs >= 0) {
                nextStepNs = nowNs + stepIntervalNs;
                quotes.step();
            }
        }
        routes.answerThrough(router::send);
        int work = feed.poll() + router.poll();
        feed.failure().or(router::failure).ifPresent(cause -> {
            throw new TontineException("the simulated away market lost a login: " + cause);
        });
        return work;
    }

    /** Polls for as long as a condition holds and the thread is not interrupted, idling while there is no work. */
    public void runWhile(BooleanSupplier condition) {
        IdleStrategy idle = new ProportionalIdleStrategy();
        while (!Thread.currentThread().isInterrupted() && condition.getAsBoolean()) {
            idle.idle(poll());
        }
    }

    public Totals totals() {
        return new Totals(feedReports.quotes, feedReports.trades, routes.routes, routes.sharesFilled);
    }

    /** Withdraws the quotes, answers all open routes so that no shares stay away, and logs out. */
    @Override
    public void close() {
        feedReports.closing = true;
        try {
            if (feed.state() == ConnectionState.CONNECTED) {
                quotes.withdrawAll();
                feed.pollUntil(() -> unanswered(feed) == 0, TIMEOUT);
            }
            if (router.state() == ConnectionState.CONNECTED) {
                router.poll();
                router.pollUntil(() -> routes.answerThrough(router::send) && unanswered(router) == 0, TIMEOUT);
            }
        } finally {
            CloseHelper.closeAll(feed, router);
        }
    }

    private void sendToFeed(MessageEncoderFlyweight command) {
        if (!feed.pollUntil(() -> feed.send(command) != TontineClient.BACK_PRESSURED, TIMEOUT)) {
            throw new TontineException("the venue is not taking the simulated away market's quotes");
        }
    }

    private static long unanswered(TontineClient client) {
        return client.lastRequest() - client.lastAnswered();
    }

    private static final class FeedReports implements ReportListener {
        long quotes;
        long trades;
        boolean closing;

        @Override
        public void onAwayQuoted(Report report, AwayQuotedDecoder event) {
            quotes++;
        }

        @Override
        public void onTapePrinted(Report report, TapePrintedDecoder event) {
            trades++;
        }

        @Override
        public void onRejected(Report report, RejectedDecoder event) {
            boolean ofBands = event.command() == SetBandsEncoder.TEMPLATE_ID;
            if (ofBands && event.detail() == RejectDetail.UNKNOWN_MESSAGE) {
                throw new TontineException("price bands need rules version 2, which the venue has not activated");
            }
            // An option has no bands, and a stock takes none in a pause or after the close.
            boolean expected =
                    ofBands && (event.detail() == RejectDetail.KIND || event.reason() == RejectReason.NOT_OPEN);
            if (!closing && !expected) {
                String reason = Values.word(event.reason());
                throw new TontineException("the venue rejected a simulated quote in " + event.symbol() + ": " + reason);
            }
        }
    }
}
