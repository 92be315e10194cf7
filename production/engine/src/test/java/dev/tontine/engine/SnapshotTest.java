package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.script.Transcript;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    private static final String BUSY = """
            instrument symbol=XYZ close=10.00
            risk firm=A max-order-qty=5000
            away venue=N bid=100@9.00 ask=100@11.00
            order id=1 side=buy qty=1000 price=11.00 show=100
            order id=2 firm=B side=sell qty=150 price=11.00
            """;

    @Test
    void shouldRefuseASnapshotWithAnyByteChanged() {
        TestVenue venue = new TestVenue();
        venue.run(BUSY);
        byte[] snapshot = venue.snapshot();

        for (int i = 0; i < snapshot.length; i++) {
            byte[] damaged = snapshot.clone();
            damaged[i] ^= 0x41;
            assertThatThrownBy(() -> venue.restore(damaged), "byte %d", i)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageStartingWith("The snapshot ");
        }
    }

    @Test
    void shouldRefuseASnapshotCutShortAnywhere() {
        TestVenue venue = new TestVenue();
        venue.run(BUSY);
        byte[] snapshot = venue.snapshot();
        for (int length = 0; length < snapshot.length; length++) {
            byte[] cut = Arrays.copyOf(snapshot, length);
            assertThatThrownBy(() -> venue.restore(cut)).hasMessageContaining("damaged at record");
        }
    }

    @Test
    void shouldMassCancelInTimeOrderWhateverThePoolsHold() {
        StringBuilder script = new StringBuilder("instrument symbol=XYZ\n");
        List<Integer> ids = new ArrayList<>(IntStream.range(0, 1_000).boxed().toList());
        ids.forEach(id -> script.append("order id=%d side=buy qty=1 price=%d.00\n".formatted(id, 1 + id % 7)));
        Collections.shuffle(ids, new Random(1));
        ids.subList(0, 950).forEach(id -> script.append("cancel id=" + id + "\n"));
        IntStream.range(1_000, 1_500).forEach(id -> script.append("order id=" + id + " side=buy qty=1 price=1.00\n"));
        TestVenue live = new TestVenue();
        live.run(script.toString());
        TestVenue restored = new TestVenue();
        restored.restore(live.snapshot());

        List<String> cancels = Transcript.of("mass-cancel firm=A", live).checked();

        assertThat(Transcript.of("mass-cancel firm=A", restored).checked()).isEqualTo(cancels);
        assertThat(restored.engine().eventHash()).isEqualTo(live.engine().eventHash());
        assertThat(cancels.stream()
                        .map(event -> Integer.valueOf(event.replaceAll(".* id=(\\d+) .*", "$1")))
                        .toList())
                .hasSize(550)
                .isSorted();
    }

    @Test
    void shouldRestoreExactlyAnOrderThatWasShortAndIsNowLong() {
        TestVenue.check("""
        instrument symbol=X close=10.00
        order id=s side=short locate=yes qty=5 price=10.02
        replace id=s side=sell locate=no price=10.03
        order id=b side=buy qty=5 price=10.03
        expect trade buy=b sell=s qty=5
        """);
    }

    @Test
    void shouldWriteAWholeSnapshotThoughTheStateIsHashedInTheMiddleOfIt() {
        TestVenue venue = new TestVenue();
        venue.run(IntStream.range(0, 500)
                .mapToObj(id -> "order id=" + id + " side=buy qty=1 price=1.00\n")
                .collect(Collectors.joining("", "instrument symbol=XYZ\n", "")));
        Engine engine = venue.engine();
        List<Long> hashes = new ArrayList<>(List.of(engine.stateHash()));
        hashes.add(engine.snapshot((records, offset, length) -> hashes.add(engine.stateHash())));
        assertThat(hashes).hasSizeGreaterThan(5).containsOnly(hashes.get(0));
    }

    @Test
    void shouldCountPastTwoToTheThirtyFirst() {
        Venue state = new Venue();
        state.lastSequence = Integer.MAX_VALUE - 1;
        state.book.lastDisplayId(Integer.MAX_VALUE - 1);
        state.trades.restart(Integer.MAX_VALUE);
        Events events = new Events((buffer, offset, length) -> {});
        events.stream.resume(0, Integer.MAX_VALUE - 1);
        TestVenue venue = new TestVenue(true);
        venue.restore(TestVenue.snapshotOf(new Engine(state, events)));

        Transcript transcript = Transcript.of("""
                instrument symbol=XYZ
                order id=1 side=sell qty=1 price=10.00
                order id=2 side=sell qty=1 price=10.00
                order id=3 side=sell qty=1 price=10.00
                order id=b side=buy qty=2 price=10.00
                expect trade sell=1 number=2147483647
                expect trade sell=2 number=2147483648
                bust trade=2147483648
                expect busted trade=2147483648
                """, venue);

        assertThat(transcript.mismatches()).isEmpty();
        assertThat(venue.engine().eventCount()).isGreaterThan(Integer.MAX_VALUE);
    }

    @Test
    void shouldHashDifferentHistoriesDifferently() {
        TestVenue one = new TestVenue();
        TestVenue other = new TestVenue();
        one.run(BUSY);
        other.run(BUSY.replace("qty=150", "qty=151"));
        assertThat(one.engine().eventHash()).isNotEqualTo(other.engine().eventHash());
        assertThat(one.engine().stateHash()).isNotEqualTo(other.engine().stateHash());
    }
}
