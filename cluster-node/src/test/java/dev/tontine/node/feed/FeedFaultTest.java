package dev.tontine.node.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.engine.Engine;
import dev.tontine.engine.MarketListener;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeedFaultTest {
    private String doomedCall = "";

    @ParameterizedTest
    @ValueSource(strings = {"onReduced", "onTrade", "onDisplayed", "onStatus", "onBust"})
    void aFaultInTheLeadersFeedLeavesItsStateAsAFollowersAndTheFeedStartsAgain(String call) {
        SimulatedFeed venue = new SimulatedFeed(0, new FeedTap(1 << 20, this::faulty), (event, offset, length) -> {});
        Engine follower = venue.addMember(new FeedTap(), (event, offset, length) -> {}).engine;
        venue.script("instrument symbol=XYZ close=20.00\norder id=s1 firm=A side=sell qty=100 price=20.01");
        FeedClient feed = venue.subscribe(new FeedRecorder());
        venue.pass(2000);

        doomedCall = call;
        venue.script("order symbol=XYZ id=b1 firm=B side=buy qty=350 price=20.02\nbust trade=1\nhalt symbol=XYZ");
        venue.pass(2000);

        Engine leader = venue.members.get(0).engine;
        assertThat(doomedCall).as("the fault has struck").isEmpty();
        assertThat(leader.stateHash()).isEqualTo(follower.stateHash());
        assertThat(leader.eventHash()).isEqualTo(follower.eventHash());
        assertThat(feed.isLive()).isTrue();
        Book book = feed.book("XYZ").orElseThrow();
        assertThat(List.of(book.bids().bestQty(), book.asks().levelCount(), book.isHalted()))
                .containsExactly(250L, 0, true);
    }

    private MarketListener faulty(MarketListener recorder) {
        return (MarketListener) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {MarketListener.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals(doomedCall)) {
                        doomedCall = "";
                        throw new IndexOutOfBoundsException("planted");
                    }
                    return method.invoke(recorder, arguments);
                });
    }
}
