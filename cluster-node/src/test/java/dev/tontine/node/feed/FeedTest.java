package dev.tontine.node.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.tontine.client.Commands;
import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.DisplayedOrder;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.schema.Side;
import dev.tontine.schema.feed.BandState;
import dev.tontine.schema.text.Prices;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a subscriber is told, case by case. */
class FeedTest {
    private static final int SMALL_BACKLOG_BYTES = 1 << 20;

    private final SimulatedFeed venue =
            new SimulatedFeed(1, new FeedTap(SMALL_BACKLOG_BYTES), (buffer, offset, length) -> {});
    private final Commands commands = new Commands();
    private final FeedRecorder diary = new FeedRecorder();
    private FeedClient feed;

    @BeforeEach
    void subscribe() {
        venue.script("""
                instrument symbol=XYZ close=20.00
                order id=s1 firm=A side=sell qty=100 price=20.01
                order id=s2 firm=A side=sell qty=500 price=20.02 show=200
                """);
        feed = venue.subscribe(diary);
        assertThat(after("")).containsExactly("live");
    }

    @Test
    void aSweepGivesOneBestBidAndOffer() {
        assertThat(after("order symbol=XYZ id=b1 firm=B side=buy qty=350 price=20.02"))
                .containsExactly(
                        "reduce #1 to 0",
                        "trade 1 100@20.01 REGULAR",
                        "reduce #2 to 0",
                        "trade 2 200@20.02 REGULAR",
                        "trade 3 50@20.02 REGULAR",
                        "add #3 ASK 200@20.02",
                        "best 0@none 200@20.02");
    }

    @Test
    void aChangeBehindTheBestGivesNone() {
        assertThat(after("cancel id=s2 firm=A")).containsExactly("reduce #2 to 0");
    }

    @Test
    void bustsHaltsAndThePriceTestAreTold() {
        after("order symbol=XYZ id=b1 firm=B side=buy qty=10 price=20.01");
        assertThat(after("bust trade=1\ntape symbol=XYZ qty=100 price=18.00\nhalt symbol=XYZ"))
                .containsExactly("bust 1", "CORE ssr", "CORE halted ssr");
    }

    @Test
    void anIndicationLeavesOutReservesAndReachesALateJoiner() {
        assertThat(after("halt symbol=XYZ\norder symbol=XYZ id=b1 firm=B side=buy qty=1000 price=20.02"))
                .containsExactly("CORE halted", "indication 300@20.02 700");

        FeedClient late = venue.subscribe(new FeedRecorder());
        venue.pass(1000);
        Book book = late.book("XYZ").orElseThrow();
        assertThat(List.of(book.indicativePrice(), book.pairedQty(), book.imbalance()))
                .containsExactly(Prices.parse("20.02"), 300L, 700L);
        assertThat(after("resume symbol=XYZ"))
                .contains("trade 1 100@20.02 AUCTION")
                .endsWith("indication 0@none 0");
    }

    @Test
    void bandsALimitStateAndAPauseAreToldAndReachALateJoiner() {
        assertThat(after("bands symbol=XYZ lower=20.01 upper=22.00"))
                .containsExactly("bands 20.01 22.00", "LIMIT none none");
        venue.pass(15_000);
        assertThat(after("book symbol=XYZ")).contains("CORE halted", "PAUSED 19.01 22.00");

        FeedClient late = venue.subscribe(new FeedRecorder());
        venue.pass(1000);
        Book book = late.book("XYZ").orElseThrow();

        assertThat(List.of(book.lowerBand(), book.upperBand(), book.lowerCollar(), book.upperCollar()))
                .map(Prices::format)
                .containsExactly("20.01", "22.00", "19.01", "22.00");
        assertThat(book.bandState()).isEqualTo(BandState.PAUSED);
        assertThat(after("phase name=late")).contains("bands none none", "NORMAL none none");
    }

    @Test
    void theClosingImbalanceReachesALateJoinerAndLapsesWithThePhase() {
        after(
                "instrument symbol=ABC freeze=86400\norder symbol=ABC id=c firm=A side=sell qty=300 type=market tif=close");
        assertThat(after("schedule entries=late@" + Instant.ofEpochMilli(venue.nowMs + 60_000)))
                .containsExactly("imbalance -300");

        FeedClient late = venue.subscribe(new FeedRecorder());
        venue.pass(1000);
        assertThat(late.book("ABC").orElseThrow().closingImbalance()).isEqualTo(-300);

        after("phase name=late");
        assertThat(late.book("ABC").orElseThrow().closingImbalance()).isEqualTo(Book.NO_IMBALANCE);
    }

    @Test
    void aHeartbeatShowsThatTheLastUpdateWasLost() {
        venue.lossRate = 1;
        venue.script("cancel id=s1 firm=A");
        venue.pass(10);
        venue.lossRate = 0;
        assertThat(after("")).containsExactly("stale GAP", "live");
        assertThat(book().asks().bestPrice()).isEqualTo(Prices.parse("20.02"));
    }

    @Test
    void aFollowerIsSilent() {
        SimulatedFeed.Member member = venue.members.get(0);
        member.tap.follow(member.engine);
        assertThat(after("cancel id=s1 firm=A")).containsExactly("stale SILENCE");
        assertThat(book().asks().levelCount()).isEqualTo(2);

        member.tap.lead(1);
        assertThat(after("")).containsExactly("live");
        assertThat(book().asks().levelCount()).isEqualTo(1);
    }

    @Test
    void aDeposedLeaderThatStillSpeaksIsIgnored() {
        SimulatedFeed.Member successor = venue.addMember(new FeedTap(), (buffer, offset, length) -> {});
        successor.tap.handover.hasSubscribers = true;
        successor.tap.lead(1);
        assertThat(after("cancel id=s1 firm=A")).endsWith("stale NEW_LEADER", "live");
        assertThat(after("cancel id=s2 firm=A")).isEmpty();
        assertThat(feed.epoch()).isEqualTo(1);
        assertThat(feed.books()).isEmpty();
    }

    @Test
    void aSubscriberFindsANewLeaderThatHasTakenAnotherMembersAddress() {
        venue.members.get(0).alive = false;
        venue.addressesSwapped = true;
        SimulatedFeed.Member successor = venue.addMember(new FeedTap(), (buffer, offset, length) -> {});
        successor.tap.handover.hasSubscribers = true;
        successor.tap.lead(1);

        venue.pass(7_000);

        assertThat(feed.isLive()).isTrue();
        assertThat(feed.epoch()).isEqualTo(1);
    }

    @Test
    void nothingIsWrittenWhileNobodyListensAndThatShowsAsAGap() {
        Handover handover = venue.members.get(0).tap.handover;
        handover.hasSubscribers = false;
        venue.pass(10);
        venue.script("cancel id=s1 firm=A");
        assertThat(handover.writer().messages.isEmpty()).isTrue();

        handover.hasSubscribers = true;
        assertThat(after("")).containsExactly("stale GAP", "live");
        assertThat(book().asks().levelCount()).isEqualTo(1);
    }

    @Test
    void aStalledFeedThreadLosesItsBacklogAndThenRecovers() {
        venue.feedThreadStalled = true;
        for (int i = 0; i < 10; i++) {
            churn(5_000);
            venue.pass(10);
        }
        venue.feedThreadStalled = false;
        assertThat(after("cancel id=s1 firm=A")).endsWith("stale GAP", "live");
        assertThat(book().asks().levelCount()).isEqualTo(1);
    }

    @Test
    void oneCommandThatFillsTheBacklogDropsItAndThenRecovers() {
        for (int i = 1; i <= 100_000; i++) {
            venue.apply(commands.limit("XYZ", "b" + i, Side.BUY, 100, 19 * Prices.DOLLAR)
                    .firm("A"));
            venue.pass(i % 1000 == 0 ? 10 : 0);
        }
        assertThat(after("")).doesNotContain("stale GAP");

        venue.script("mass-cancel firm=A side=buy");
        long backlogBytes = 0;
        ChunkQueue backlog = venue.members.get(0).tap.handover.writer().messages;
        for (; !backlog.isEmpty(); backlog.removeFirst()) {
            backlogBytes += backlog.first().length;
        }

        assertThat(backlogBytes).isLessThanOrEqualTo(SMALL_BACKLOG_BYTES);
        assertThat(after("")).containsExactly("stale GAP", "live");
        assertThat(book().bids().levelCount()).isZero();
        assertThat(book().asks().levelCount()).isEqualTo(2);
    }

    @Test
    void aBurstWaitsForTheNetworkUpToALimit() {
        venue.backPressured = true;
        churn(1_000);
        venue.pass(100);
        venue.backPressured = false;
        assertThat(after("")).hasSize(4_000).doesNotContain("stale GAP");

        venue.backPressured = true;
        for (int i = 0; i < 64; i++) {
            churn(2_000);
            venue.pass(10);
        }
        venue.backPressured = false;
        assertThat(after("")).startsWith("stale GAP", "live");
    }

    @Test
    void aListenerThatThrowsMissesNothingAfter() {
        FeedClient fragile = venue.subscribe(new FeedListener() {
            @Override
            public void onOrderReduced(Book book, DisplayedOrder order) {
                if (order.id() == 1 && order.qty() == 0) {
                    throw new UnsupportedOperationException();
                }
            }
        });
        venue.pass(1000);
        assertThatThrownBy(() -> after("order symbol=XYZ id=b1 firm=B side=buy qty=150 price=20.02"))
                .isInstanceOf(UnsupportedOperationException.class);
        fragile.poll();
        assertThat(fragile.book("XYZ").orElseThrow().asks().bestQty()).isEqualTo(150);
    }

    @Test
    void neitherEndAllocatesForACommand() {
        feed.close();
        FeedClient quiet = venue.subscribe(new FeedListener() {});
        venue.pass(2000);
        long before = quiet.sequence();
        // The least of several runs, since compiling and growing allocate at first.
        long leastBytes = LongStream.range(0, 10)
                .map(run -> bytesAllocatedByChurn())
                .min()
                .orElseThrow();
        assertThat(quiet.sequence() - before).isEqualTo(10 * 50 * 100 * 6);
        assertThat(leastBytes).isZero();
    }

    private long bytesAllocatedByChurn() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 50; i++) {
            churn(100);
            venue.pass(10);
        }
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    private void churn(int orders) {
        for (int i = 0; i < orders; i++) {
            venue.apply(commands.limit("XYZ", "c", Side.BUY, 100, 19 * Prices.DOLLAR)
                    .firm("A"));
            venue.apply(commands.cancel("c").firm("A"));
        }
    }

    private Book book() {
        return feed.book("XYZ").orElseThrow();
    }

    private List<String> after(String script) {
        venue.script(script);
        venue.pass(2000);
        return diary.read();
    }
}
