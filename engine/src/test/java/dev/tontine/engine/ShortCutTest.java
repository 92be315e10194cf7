package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whether an order is folded differs between replicas, after a restore for one. So it must never show. */
class ShortCutTest {
    private static final int COMMANDS = 2_000;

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
            unfolded.venue.orders.select(any -> true);

            assertThat(unfolded.venue.plainOrders.count()).isZero();
            assertThat(folded.engine.stateHash()).isEqualTo(unfolded.engine.stateHash());
        }
    }
}
