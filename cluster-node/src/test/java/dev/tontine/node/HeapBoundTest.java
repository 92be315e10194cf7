package dev.tontine.node;

import static dev.tontine.node.HeapBound.GB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.VenueCommands;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.node.feed.FeedTap;
import dev.tontine.node.state.Limits;
import dev.tontine.schema.session.Framing;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapBoundTest {
    private static final int SESSIONS = 1_000;

    @ParameterizedTest
    @CsvSource({"1, 1", "4000000, 250000", "15000000, 1", "1, 2000000"})
    void shouldCoverTheEngineTheFeedAndTheHistories(int orders, int instruments) {
        Engine engine = new Engine((events, offset, length) -> {});
        DirectBuffer limits = new VenueCommands()
                .setLimits()
                .maxOrders(orders)
                .maxInstruments(instruments)
                .maxFirms(1)
                .buffer();
        engine.apply(Actor.OPERATOR, 0, limits, 0, Framing.messageLength(limits, 0));

        assertThat(HeapBound.of(engine.mostHeapBytes(), SESSIONS, true).bytes())
                .isGreaterThan(engine.mostHeapBytes()
                        + FeedTap.maxHeapBytes(orders, instruments)
                        + Limits.STANDARD.mostHeapBytes(SESSIONS)
                        + SpillFiles.mostHeapBytes(SESSIONS));
    }

    @Test
    void shouldAllowForReferencesThatCannotBeCompressed() {
        assertThat(HeapBound.of(3 * GB, 1, false).bytes())
                .isEqualTo(2 * HeapBound.of(3 * GB, 1, true).bytes());
        assertThat(HeapBound.of(30 * GB, 1, true)).isEqualTo(HeapBound.of(30 * GB, 1, false));
    }
}
