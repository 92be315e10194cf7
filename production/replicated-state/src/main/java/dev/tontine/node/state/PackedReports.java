package dev.tontine.node.state;

import dev.tontine.schema.session.Packer;
import org.agrona.concurrent.UnsafeBuffer;

/** Some of one login's reports, packed for the wire. They are kept, so that a client with no room costs no more work. */
final class PackedReports {
    final UnsafeBuffer bytes;
    int length;
    int count;

    /** Their length in the block. */
    int unpackedLength;

    private final Packer packer = new Packer();
    private long firstReport;

    PackedReports(int blockBytes) {
        // Packing adds less to a report than its own length.
        bytes = new UnsafeBuffer(new byte[2 * blockBytes]);
    }

    /** Comes to hold reports from a given one on, which lies at an offset in a block: at least one, if there are any. */
    void startAt(long report, Block block, int offset) {
        if (report == firstReport && count > 0) {
            return;
        }
        firstReport = report;
        count = (int) (block.nextReport() - report);
        unpackedLength = block.length - offset;
        packer.startOver();
        int end = 0;
        for (int at = offset; at < block.length; ) {
            int reportLength = block.reportLength(at);
            end = packer.pack(block.bytes, at, reportLength, bytes, end);
            at += reportLength;
        }
        length = end;
    }
}
