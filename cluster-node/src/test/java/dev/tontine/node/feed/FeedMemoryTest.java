package dev.tontine.node.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.node.state.Heap;
import dev.tontine.schema.feed.MarketPhase;
import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.text.Name;
import java.lang.ref.Reference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The heap that the feed's books and a snapshot of them take at their worst, against what a node allows for. */
class FeedMemoryTest {
    private static final int LOT_BYTES = 1 << 20;
    private static final int KEPT_PLACES_BYTES = 12 << 20;

    private final Handover handover = new Handover(LOT_BYTES);
    private final Publisher publisher = new Publisher(handover, new LiveStream((head, body, at, length) -> true, 1376));
    private final Indications indications =
            new Indications(symbol -> Integer.parseInt(symbol.toString().replace("LONGEST-OF-SYMBOLS", "")) - 100_000);
    private long heapBefore;
    private long lastId;

    @BeforeEach
    void startPublishing() {
        handover.writer().snapshotBegin(0, 0);
        handover.writer().snapshotEnd();
        endUpdate();
        heapBefore = Heap.bytesInUse();
    }

    // Just over a power of two, when the table of orders has just doubled.
    @Test
    void ordersEachAtAPriceOfItsOwn() {
        int orders = (1 << 20) + 1;
        add(list(0), QuoteSide.ASK, orders);

        assertThat(heapTaken()).isBetween(FeedTap.maxBookBytes(orders, 1) * 3 / 4, FeedTap.maxBookBytes(orders, 1));
    }

    @Test
    void instrumentsThatHaveHadOrders() {
        int instruments = 150_000;
        for (int i = 0; i < instruments; i++) {
            Name symbol = list(i);
            addAndRemove(symbol, QuoteSide.BID, 4);
            addAndRemove(symbol, QuoteSide.ASK, 4);
        }

        long allowed = FeedTap.maxBookBytes(4, instruments);
        assertThat(heapTaken()).isBetween(allowed * 3 / 4, allowed);
    }

    @Test
    void booksThatAreDeepInTurnTakeLittleMoreThanOne() {
        int orders = 50_000;
        int instruments = 60;
        for (int i = 0; i < instruments; i++) {
            addAndRemove(list(i), QuoteSide.ASK, orders);
        }

        assertThat(heapTaken()).isLessThan(FeedTap.maxBookBytes(orders, instruments) + KEPT_PLACES_BYTES);
    }

    private Name list(int index) {
        Name symbol = Name.of("LONGEST-OF-SYMBOLS" + (100_000 + index));
        indications.flag(symbol);
        handover.writer().status(symbol, MarketPhase.CORE, false, false);
        endUpdate();
        return symbol;
    }

    private void add(Name symbol, QuoteSide side, int orders) {
        for (int i = 0; i < orders; i++) {
            handover.writer().added(symbol, ++lastId, side, lastId, 100, 0);
            endUpdate();
        }
    }

    private void addAndRemove(Name symbol, QuoteSide side, int orders) {
        add(symbol, side, orders);
        for (int i = 0; i < orders; i++) {
            handover.writer().reduced(symbol, lastId - i, 0);
            endUpdate();
        }
    }

    private void endUpdate() {
        handover.writer().updateEnd(0);
        handover.pass();
        publisher.poll(0);
    }

    private long heapTaken() {
        Snapshot snapshot = publisher.snapshot();
        long taken = Heap.bytesInUse() - heapBefore;
        Reference.reachabilityFence(snapshot);
        return taken;
    }
}
