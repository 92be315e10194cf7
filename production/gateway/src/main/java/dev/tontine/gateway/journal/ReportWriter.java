package dev.tontine.gateway.journal;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.session.Format;
import dev.tontine.schema.session.Packer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Appends a session's reports to a segment. */
public final class ReportWriter implements AutoCloseable {
    private final Segment segment;
    private final Format format;
    private final RecordWriter records;
    private final Packer packer = new Packer();
    private final UnsafeBuffer record = new UnsafeBuffer(new byte[0]);
    private long groupStart;
    private long lastReport;
    private int inGroup;

    /** Continues from a position, which the segment must reach. */
    public ReportWriter(ReportPosition position) {
        segment = position.segment();
        format = position.format();
        groupStart = position.groupStart();
        lastReport = position.lastReport();
        try (ReportReader earlier = new ReportReader(position)) {
            for (; inGroup < position.inGroup(); inGroup++) {
                DirectBuffer report = requireNonNull(earlier.next());
                encode(report, 0, report.capacity());
            }
            records = new RecordWriter(segment, earlier.end());
        }
    }

    public Segment segment() {
        return segment;
    }

    public ReportPosition position() {
        return new ReportPosition(segment, format, groupStart, lastReport);
    }

    /** Where the last report added ends in the file. */
    public long end() {
        return records.position();
    }

    public void add(DirectBuffer report, int offset, int length) {
        int encodedLength = encode(report, offset, length);
        records.add(record.byteArray(), encodedLength);
        lastReport++;
        if (++inGroup == ReportPosition.GROUP) {
            inGroup = 0;
            groupStart = records.position();
            packer.startOver();
        }
    }

    public void flush() {
        records.flush();
    }

    @Override
    public void close() {
        records.close();
    }

    private int encode(DirectBuffer report, int offset, int length) {
        if (record.capacity() < Packer.roomFor(length) + Long.BYTES) {
            record.wrap(new byte[2 * Packer.roomFor(length)]);
        }
        if (format == Format.V1) {
            record.putBytes(0, report, offset, length);
            return length;
        }
        return packer.pack(report, offset, length, record, 0);
    }
}
