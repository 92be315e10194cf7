package dev.tontine.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.BlockingClient;
import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.engine.Actor;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.node.feed.FeedRecorder;
import dev.tontine.node.feed.Oracle;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.Side;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Prices;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The feed of real node processes. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FeedIT {
    private static final Duration TIMEOUT = Duration.ofSeconds(90);
    private static final int DEEP_ORDERS = 40_000;

    private final Commands commands = new Commands();
    private final VenueCommands venue = new VenueCommands();
    private final Flow flow = new Flow(FlowSettings.of(Profile.ALL, 5).withoutPhaseChanges());
    private final Oracle oracle = new Oracle(flow::onEvents);
    private final List<FeedClient> polled = new ArrayList<>();
    private LocalCluster cluster;
    private TontineClient operator;
    private int marks;

    @BeforeAll
    void start(@TempDir Path dir) {
        cluster = LocalCluster.in(dir);
        cluster.start();
        operator = TontineClient.connect(cluster.login("operator"), new ReportListener() {});
        send(venue.declareFirm("DEEP"));
        send(venue.listInstrument("DEEP", InstrumentKind.EQUITY));
    }

    @AfterEach
    void unsubscribe() {
        CloseHelper.closeAll(polled);
        polled.clear();
    }

    @AfterAll
    void stop() {
        CloseHelper.closeAll(operator, cluster);
    }

    @Test
    void subscribersThatJoinLateStallOrLoseTheLeaderEndWithTheEnginesBooks() {
        trade(2_000, 0);
        FeedRecorder steady = new FeedRecorder();
        FeedClient first = subscribe(steady);
        FeedClient slow = subscribe(new FeedRecorder());
        trade(2_000, 0);
        assertBooksAreTheEngines();

        polled.remove(slow);
        trade(1_000, DEEP_ORDERS);
        assertBooksAreTheEngines();
        polled.add(slow);
        subscribe(new FeedRecorder());
        trade(2_000, 0);
        // It is sent what it missed, or goes stale and takes a snapshot: which one turns on the socket buffers.
        assertBooksAreTheEngines();

        long epoch = first.epoch();
        steady.staleCauses.clear();
        cluster.kill(cluster.awaitLeader());
        trade(2_000, 0);
        assertBooksAreTheEngines();
        assertThat(steady.staleCauses).isNotEmpty();
        assertThat(first.epoch()).isGreaterThan(epoch);
    }

    @Test
    void cancelOnDisconnectReachesTheFeedAndTheHistoryWithTheSessionGone() {
        FeedClient feed = subscribe(new FeedRecorder());
        Book book = mark(feed);
        ClientConfig login = cluster.login("trader-a");
        try (BlockingClient trader = BlockingClient.connect(login.withCancelOnDisconnect(Duration.ZERO))) {
            trader.call(commands.limit(book.symbol(), "b1", Side.BUY, 100, Prices.DOLLAR));
            await(() -> book.bids().bestQty() == 100);
        }
        await(() -> book.bids().levelCount() == 0);
        try (BlockingClient trader = BlockingClient.connect(login)) {
            CancelledDecoder cancelled = trader.next(TIMEOUT).orElseThrow().as(new CancelledDecoder());
            assertThat(cancelled.reason()).isEqualTo(CancelReason.DISCONNECT);
        }
    }

    private FeedClient subscribe(FeedRecorder diary) {
        FeedClient feed = FeedClient.open(FeedConfig.load(cluster.loginFile("trader-a")), diary);
        polled.add(feed);
        await(feed::isLive);
        return feed;
    }

    /** Sends orders for one deep book, which make megabytes of feed, and then some of the flow. */
    private void trade(int flowCommands, int deepOrders) {
        for (int i = 0; i < deepOrders; i++) {
            send(commands.limit("DEEP", "d" + i, Side.BUY, 1 + i % 97, Prices.DOLLAR + i % 1009 * Prices.CENT)
                    .firm("DEEP"));
        }
        for (int i = 0; i < flowCommands; i++) {
            FlowCommand command = flow.next();
            send(command.buffer(), command.length());
        }
    }

    private void assertBooksAreTheEngines() {
        for (FeedClient feed : polled) {
            mark(feed);
            feed.books().forEach(book -> oracle.assertSame(feed, book.symbol()));
        }
    }

    /** Lists an instrument and waits for it, since a subscriber that has it has everything before it. */
    private Book mark(FeedClient feed) {
        String symbol = "MARK" + ++marks;
        send(venue.listInstrument(symbol, InstrumentKind.EQUITY));
        await(() -> feed.isLive() && feed.book(symbol).isPresent());
        return feed.book(symbol).orElseThrow();
    }

    private void send(MessageEncoderFlyweight command) {
        send(command.buffer(), Framing.HEADER_LENGTH + command.encodedLength());
    }

    private void send(DirectBuffer command, int length) {
        oracle.engine.apply(Actor.OPERATOR, 0, command, 0, length);
        await(() -> operator.send(command, 0, length) != TontineClient.BACK_PRESSURED);
    }

    private void await(BooleanSupplier condition) {
        BooleanSupplier pollingFeeds = () -> {
            polled.forEach(FeedClient::poll);
            return condition.getAsBoolean();
        };
        assertThat(operator.pollUntil(pollingFeeds, TIMEOUT)).isTrue();
    }
}
