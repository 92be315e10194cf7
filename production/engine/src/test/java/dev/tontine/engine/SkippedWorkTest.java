package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.engine.book.BookSide;
import dev.tontine.script.Transcript;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The engine skips re-pricing and counting blocks while nothing that they follow has moved. A restored engine has no
 * such memory, so it skips nothing: the two must agree.
 */
class SkippedWorkTest {
    private static final String SET_UP = """
        instrument symbol=X close=11.00
        firm id=A
        """;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tontine.seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shouldSayWhatAnEngineThatSkipsNothingDoes(long seed) {
        String script = SET_UP + new ThinMarket(seed).commands(600);
        List<String> events = new TestVenue(false).run(script);
        assertThat(events).anyMatch(event -> event.startsWith("trade"));
        assertThat(events).isEqualTo(new TestVenue(true).run(script));
    }

    @Test
    void shouldCountAWaitingBlockAgainOnlyWhenItsMinimumMayBeMet() {
        WatchedEngine watched = new WatchedEngine(SeededDay.encode(SET_UP));
        watched.run("""
            order firm=A symbol=X id=s side=sell qty=100 price=10.00
            block firm=A symbol=X id=k side=buy qty=1000 price=10.05 mtv=1000
            """);
        BookSide asks = watched.venue.instruments.get(0).asks;
        List<Boolean> stoodMidCommand = new ArrayList<>();
        watched.engine.publishTo(new DisplayedBook(() -> stoodMidCommand.add(asks.isShortfallValid())));
        stoodMidCommand.clear();
        watched.run("""
            order firm=A symbol=X id=1 side=buy qty=5000 price=9.00
            order firm=A symbol=X id=2 side=sell qty=5000 price=10.06
            order firm=A symbol=X id=3 side=sell qty=800 price=10.05
            cancel firm=A id=3
            away symbol=X venue=V bid=100@9.00 ask=99@10.01
            order firm=A symbol=X id=4 side=sell qty=800 price=10.04
            order firm=A symbol=X id=5 side=sell qty=1 price=10.04
            """);
        assertThat(stoodMidCommand).startsWith(true, true, true, true, true, false);
        assertThat(watched.publicView).isNotEmpty();
        assertThat(watched.venue.trades.next()).isGreaterThan(1);
    }

    @Test
    void shouldNotCreditOneBlockWithSharesThatLeaveBeyondItsLimit() {
        Transcript transcript = Transcript.of(SET_UP + """
        order id=near side=sell qty=100 price=10.00
        order id=far side=sell qty=5000 price=10.05
        block id=wide side=buy qty=90000 price=10.05 mtv=90000
        block id=narrow side=buy qty=200 price=10.00 mtv=200
        cancel id=far
        order id=more side=sell qty=100 price=10.00
        """, new TestVenue(false));
        assertThat(transcript.events())
                .filteredOn(event -> event.startsWith("trade"))
                .hasSize(2)
                .allMatch(trade -> trade.contains("buy=narrow"));
    }

    /** Few orders at few prices, most of them far from trading, so that skipping is often a close call. */
    private static final class ThinMarket {
        private final SplittableRandom random;

        ThinMarket(long seed) {
            random = new SplittableRandom(seed);
        }

        String commands(int count) {
            return Stream.generate(this::command).limit(count).collect(Collectors.joining("\n"));
        }

        private String command() {
            boolean buy = random.nextBoolean();
            String side = buy ? " side=buy" : random.nextInt(3) == 0 ? " side=short locate=yes" : " side=sell";
            int lit = random.nextInt(16);
            int rare = 16 + random.nextInt(4);
            return switch (random.nextInt(24)) {
                case 0 ->
                    "block id=%d%s qty=%d price=%s mtv=%d mtv-scope=%s"
                            .formatted(
                                    rare,
                                    side,
                                    100 * random.nextInt(3, 9),
                                    price(buy, -8),
                                    100 * random.nextInt(9),
                                    random.nextBoolean() ? "all" : "local");
                case 1 ->
                    "order id=%d%s qty=100 price=%s type=%s"
                            .formatted(
                                    rare,
                                    side,
                                    price(buy, random.nextInt(-4, 9)),
                                    List.of("pl", "mpl", "pnp-blind").get(random.nextInt(3)));
                case 2, 3 -> "cancel id=" + rare + (random.nextInt(4) == 0 ? " qty=100" : "");
                case 4, 5 ->
                    "away venue=V" + (random.nextInt(4) == 0 ? "" : " bid=100@" + price(true, 0))
                            + (random.nextInt(4) == 0
                                    ? ""
                                    : " ask=" + 100 * random.nextInt(1, 4) + "@" + price(false, 1));
                case 6 ->
                    random.nextInt(20) == 0 ? "tape qty=1 price=9.00" : "route-report venue=V filled=0 id=" + rare;
                case 7, 8, 9, 10, 11, 12, 13, 14 -> "cancel id=" + lit + (random.nextInt(4) == 0 ? " qty=50" : "");
                default ->
                    "order id=%d%s qty=%d price=%s type=pnp"
                            .formatted(lit, side, 50 * random.nextInt(1, 4), price(buy, -1));
            };
        }

        private String price(boolean buy, int nearestCents) {
            int cents = 1_000 + (buy ? -1 : 1) * (nearestCents + random.nextInt(10));
            return "%d.%02d".formatted(cents / 100, cents % 100);
        }
    }
}
