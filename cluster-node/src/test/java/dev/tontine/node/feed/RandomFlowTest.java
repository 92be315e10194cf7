package dev.tontine.node.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.StaleCause;
import dev.tontine.engine.Actor;
import dev.tontine.engine.MarketListener;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Books rebuilt from the feed, against the engine's own, over seeded flows. */
class RandomFlowTest {
    private final FeedRecorder diary = new FeedRecorder();
    private Flow flow;
    private Oracle oracle;
    private SimulatedFeed venue;

    @ParameterizedTest
    @CsvSource({"ALL, 1, 15000", "EQUITIES, 2, 3000", "OPTIONS, 3, 3000", "BLOCKS, 4, 3000", "RULES_2, 5, 5000"})
    void depthEqualsARecountAfterEveryStep(Profile profile, long seed, int steps) {
        start(profile, seed);
        FeedClient feed = venue.subscribe(diary);
        venue.pass(1000);
        for (int step = 0; step < steps; step++) {
            applyNext();
            venue.pass(10);
            assertSame(feed);
        }
        assertThat(diary.staleCauses).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void booksSurviveLateJoinsDropsAndLeaderKills(long seed) {
        start(seed % 2 == 0 ? Profile.RULES_2 : Profile.ALL, seed);
        Random random = new Random(seed);
        List<FeedClient> feeds = new ArrayList<>();
        int comparisons = 0;
        for (int step = 1; step <= 1500; step++) {
            // Every other stretch loses nothing, and whoever says it is live at its end must be right.
            boolean lossy = step % 20 < 10;
            venue.lossRate = lossy ? 0.1 : 0;
            for (int burst = random.nextInt(8); burst >= 0; burst--) {
                applyNext();
            }
            venue.pass(10);
            if (step % 400 == 100) {
                feeds.add(venue.subscribe(diary));
            } else if (step == 610 || step == 1210) {
                int term = step / 600;
                venue.members.get(term - 1).alive = false;
                venue.pass(term == 1 ? 100 : 1500);
                venue.members.get(term).tap.lead(term);
            } else if (step % 20 == 19) {
                feeds.stream().filter(FeedClient::isLive).forEach(this::assertSame);
                comparisons += (int) feeds.stream().filter(FeedClient::isLive).count();
            }
        }
        venue.lossRate = 0;
        venue.pass(1000);
        assertThat(feeds).allMatch(feed -> feed.isLive() && feed.epoch() == 2).allSatisfy(this::assertSame);
        assertThat(diary.staleCauses).contains(StaleCause.values());
        assertThat(comparisons).isGreaterThan(100);
    }

    // If the engine failed to flag a change, the next hidden order would bring it out, and so show itself.
    @ParameterizedTest
    @CsvSource({"ALL, 1", "EQUITIES, 2", "OPTIONS, 3", "RULES_2, 4"})
    void noIndicationIsMoreThanASecondOld(Profile profile, long seed) {
        start(profile, seed);
        FeedClient feed = venue.subscribe(diary);
        int priced = 0;
        for (int step = 0; step < 2500; step++) {
            applyNext();
            venue.pass(step == 0 ? 2000 : 1000);
            for (Book book : feed.books()) {
                assertThat(List.<Object>of(book.name(), book.indicativePrice(), book.pairedQty(), book.imbalance()))
                        .as("step %d", step)
                        .isEqualTo(indicate(book.name()));
                priced += book.indicativePrice() == Prices.ABSENT ? 0 : 1;
            }
        }
        assertThat(priced).isGreaterThan(100);
    }

    private List<Object> indicate(Name symbol) {
        List<Object> answer = new ArrayList<>();
        Class<?>[] types = {MarketListener.class};
        oracle.engine.publishTo((MarketListener) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                types,
                (self, method, args) -> method.getName().equals("onIndication") && answer.addAll(List.of(args))));
        oracle.engine.indicate(symbol);
        oracle.engine.publishTo(null);
        return answer;
    }

    private void start(Profile profile, long seed) {
        flow = new Flow(FlowSettings.of(profile, seed).withRiskControls().withFaultyPercent(2));
        oracle = new Oracle(flow::onEvents);
        venue = new SimulatedFeed();
        venue.addMember(new FeedTap(), (buffer, offset, length) -> {});
        venue.addMember(new FeedTap(), (buffer, offset, length) -> {});
        for (int i = 0; i < flow.setUpCommands(); i++) {
            applyNext();
        }
    }

    private void applyNext() {
        FlowCommand command = flow.next(TimeUnit.MILLISECONDS.toNanos(venue.nowMs));
        venue.apply(command.buffer(), 0, command.length());
        long timeNs = TimeUnit.MILLISECONDS.toNanos(venue.nowMs);
        oracle.engine.apply(Actor.OPERATOR, timeNs, command.buffer(), 0, command.length());
    }

    private void assertSame(FeedClient feed) {
        flow.symbols().forEach(symbol -> oracle.assertSame(feed, symbol));
    }
}
