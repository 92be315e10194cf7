package dev.tontine.node.state;

import dev.tontine.schema.session.Packer;
import org.agrona.concurrent.UnsafeBuffer;

/** Some of one login's reports, packed for the wire. They are cached, so that a retry after back pressure costs nothing. */
final class PackedReports {
    final UnsafeBuffer bytes;
    int length;
    int count;

    /** The reports' length in the block. */
    int unpackedLength;

    private final Packer packer = new Packer();
    private long firstReport;

    PackedReports(int blockBytes) {
        // Packing never doubles a report's length.
        bytes = new UnsafeBuffer(new byte[2 * blockBytes]);
    }

    /** Packs the rest of a block, from the report at an offset, unless that report is already the first one packed. */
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
