package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndicationTest {
    private static final Name X = Name.of("X");

    private final WatchedEngine watched = new WatchedEngine(SeededDay.setUp());
    private final DisplayedBook feed = new DisplayedBook();

    @Test
    void shouldFollowTheSharesThatWaitingOrdersCouldDisplay() {
        watched.run("""
            halt symbol=X
            order firm=A symbol=X id=b side=buy qty=500 price=10.00 show=300
            order firm=A symbol=X id=hidden side=buy qty=900 price=10.00 type=pnp-blind
            order firm=A symbol=X id=later side=buy qty=900 price=10.00 tif=close
            order firm=A symbol=X id=s side=sell qty=100 price=9.90 tif=open
            """);
        assertThat(indication()).containsExactly(10_000_000L, 100L, 200L);
        watched.run("cancel firm=A id=b qty=150");
        assertThat(indication()).containsExactly(10_000_000L, 100L, 200L);
        watched.run("cancel firm=A id=b qty=200");
        assertThat(indication()).containsExactly(10_000_000L, 100L, 50L);
    }

    @Test
    void shouldHoldAWaitingOrderToThePermittedPriceOnceItIsMarkedShort() {
        watched.run("""
            tape symbol=X qty=1 price=8.00
            away symbol=X venue=V bid=1@8.50
            halt symbol=X
            order firm=A symbol=X id=b side=buy qty=100 price=8.50
            order firm=A symbol=X id=s side=sell qty=100 price=8.40
            """);
        assertThat(indication()).containsExactly(8_500_000L, 100L, 0L);
        watched.run("replace firm=A id=s side=short locate=yes");
        assertThat(indication()).containsExactly(Prices.ABSENT, 0L, 0L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"day", "close"})
    void shouldReadLevelsRatherThanOrders(String tif) {
        int orders = 20_000;
        watched.run(IntStream.range(0, orders)
                .mapToObj(id ->
                        "order firm=A symbol=X id=%d side=sell qty=1 price=10.0%d tif=%s\n".formatted(id, id % 5, tif))
                .collect(
                        Collectors.joining("", "", "order firm=A symbol=X id=m side=buy qty=9 type=market tif=close")));
        assertThat(indication()).containsExactly(10_000_000L, 9L, 9L - orders / 5);
        assertThat(Allocations.of(() -> watched.engine.indicate(X))).isLessThan(orders);
    }

    private List<Long> indication() {
        if (feed.statuses.isEmpty()) {
            watched.engine.publishTo(feed);
        }
        watched.engine.indicate(X);
        return feed.indications.get(feed.indications.size() - 1);
    }
}
