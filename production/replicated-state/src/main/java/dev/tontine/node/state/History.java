package dev.tontine.node.state;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.HistoryBlockDecoder;
import java.util.Objects;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A login's latest reports, numbered from 1, in a chain of blocks. */
final class History {
    private final BlockPool pool;
    private Block oldest;
    private Block newest;
    // The first block with a report that is not acknowledged, or else the newest.
    private Block firstUnacknowledged;
    private long acknowledged;

    /** Told of each block that is about to be dropped unacknowledged. Only a leader has one, and it changes nothing here. */
    @Nullable
    Consumer<Block> beforeLoss;

    History(BlockPool pool) {
        this.pool = pool;
        oldest = pool.take(0, 1);
        newest = oldest;
        firstUnacknowledged = oldest;
    }

    Block oldest() {
        return oldest;
    }

    long oldestReport() {
        return oldest.firstReport;
    }

    long lastReport() {
        return newest.nextReport() - 1;
    }

    long acknowledged() {
        return acknowledged;
    }

    long blocks() {
        return newest.index - oldest.index + 1;
    }

    long blocksBehind() {
        return newest.index - firstUnacknowledged.index;
    }

    void append(long request, long timeNs, DirectBuffer event, int offset, int length) {
        int reportLength = Framing.REPORT_EVENT_OFFSET + length;
        if (newest.length + reportLength > newest.bytes.capacity()) {
            grow();
        }
        Block block = newest;
        block.bytes.putLong(block.length + Framing.REPORT_REQUEST_OFFSET, request, Framing.ORDER);
        block.bytes.putLong(block.length + Framing.REPORT_TIME_OFFSET, timeNs, Framing.ORDER);
        block.bytes.putBytes(block.length + Framing.REPORT_EVENT_OFFSET, event, offset, length);
        block.length += reportLength;
        block.count++;
    }

    /** Moves the acknowledgement forward, or back if a restarted client has less than its predecessor had. */
    void acknowledge(long report) {
        if (report < acknowledged) {
            firstUnacknowledged = oldest;
        }
        acknowledged = Math.max(0, Math.min(report, lastReport()));
        findFirstUnacknowledged();
    }

    void dropAcknowledgedBeyond(int keptBlocks) {
        while (blocks() > keptBlocks && oldest != firstUnacknowledged) {
            dropOldest();
        }
    }

    void dropOldest() {
        Block dropped = oldest;
        if (beforeLoss != null && dropped == firstUnacknowledged) {
            beforeLoss.accept(dropped);
        }
        oldest = Objects.requireNonNull(dropped.next);
        if (firstUnacknowledged == dropped) {
            firstUnacknowledged = oldest;
        }
        pool.release(dropped);
    }

    /** Adds a block from a snapshot. */
    void restore(HistoryBlockDecoder saved) {
        if (newest.count > 0) {
            grow();
        }
        newest.firstReport = saved.firstReport();
        newest.count = saved.count();
        newest.length = saved.getReports(newest.bytes, 0, newest.bytes.capacity());
    }

    private void grow() {
        Block block = pool.take(newest.index + 1, newest.nextReport());
        newest.next = block;
        newest = block;
        findFirstUnacknowledged();
    }

    private void findFirstUnacknowledged() {
        while (firstUnacknowledged.next != null && firstUnacknowledged.nextReport() - 1 <= acknowledged) {
            firstUnacknowledged = firstUnacknowledged.next;
        }
    }
}
