package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whether an order is folded differs between replicas, after a restore for one. So it must never show. */
class ShortCutTest {
    private static final int COMMANDS = 2_000;

    @Test
    void shouldKeepAllButTheBestFoldedThroughQueriesAndANight() {
        WatchedEngine watched = new WatchedEngine(PlainDay.setUp());
        PlainDay.encode("""
        auto-declare state=off
        order firm=A symbol=X id=b side=buy qty=5 price=9.99 tif=gtc
        order firm=A symbol=X id=s side=sell qty=5 price=10.01 tif=gtc
        order firm=A symbol=X id=b2 side=buy qty=5 price=9.98 tif=gtc
                order firm=A symbol=X id=s2 side=sell qty=5 price=10.02 tif=gtc
                order firm=A symbol=X id=t side=buy qty=2 price=10.01
        book symbol=X
        open-orders
        phase name=closed
        phase name=core
        """).forEach(watched::apply);
        watched.engine.stateHash();

        assertThat(watched.venue.plainOrders.count()).isEqualTo(2);
    }

    @Test
    void shouldRestoreExactlyAnOrderThatWasShortBeforeItWasPlain() {
        TestVenue.check("""
        instrument symbol=X close=10.00
        order id=s side=short locate=yes qty=5 price=10.02
        replace id=s side=sell locate=no price=10.03
        order id=b side=buy qty=5 price=10.03
        expect trade buy=b sell=s qty=5
        """);
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tontine.seeds", 30));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shouldSayAndShowWhatTheFullPathDoes(long seed) {
        WatchedEngine plain = new WatchedEngine(PlainDay.setUp());
        // A firm with any risk limit never takes the short cut.
        List<byte[]> withLimits = new ArrayList<>(PlainDay.setUp());
        PlainDay.FIRMS.forEach(firm -> withLimits.addAll(PlainDay.encode("risk firm=" + firm + " max-order-qty=999")));
        WatchedEngine full = new WatchedEngine(withLimits);
        int mostFolded = 0;

        for (byte[] command : PlainDay.commands(seed, seed % 2 == 0 ? 15 : 100, COMMANDS)) {
            plain.apply(command);
            full.apply(command);
            mostFolded = Math.max(mostFolded, plain.venue.plainOrders.count());
            assertThat(full.venue.plainOrders.count()).isZero();
        }

        assertThat(mostFolded).isGreaterThan(3);
        assertThat(plain.events).isEqualTo(full.events);
        assertThat(plain.publicView).isEqualTo(full.publicView);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shouldLeaveTheSameStateWhetherOrdersAreFoldedOrNot(long seed) {
        WatchedEngine folded = new WatchedEngine(PlainDay.setUp());
        WatchedEngine unfolded = new WatchedEngine(PlainDay.setUp());

        for (byte[] command : PlainDay.commands(seed, seed % 2 == 0 ? 15 : 100, COMMANDS)) {
            folded.apply(command);
            unfolded.apply(command);
            unfolded.venue.orders.forEach(any -> true, order -> {});

            assertThat(unfolded.venue.plainOrders.count()).isZero();
            assertThat(folded.engine.stateHash()).isEqualTo(unfolded.engine.stateHash());
        }
    }
}
