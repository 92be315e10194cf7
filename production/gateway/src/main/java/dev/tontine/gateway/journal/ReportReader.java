package dev.tontine.gateway.journal;

import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.session.Unpacker;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Reads a segment's complete reports. A stored report starts at its request number. */
public final class ReportReader implements AutoCloseable {
    private final Segment segment;
    private final Format format;
    private final RecordReader records;
    private final Unpacker unpacker = new Unpacker();
    private final Text groupBytes = new Text();
    private final UnsafeBuffer group = new UnsafeBuffer(0, 0);
    private final UnsafeBuffer report = new UnsafeBuffer(0, 0);
    private long groupStart;
    private long lastReport;

    private int inGroup;

    /** Starts at the beginning of a position's group. */
    ReportReader(ReportPosition position) {
        segment = position.segment();
        format = position.format();
        groupStart = position.groupStart();
        lastReport = position.lastReport() - position.inGroup();
        records = new RecordReader(segment, groupStart);
    }

    /** Opens a reader at a position, or returns null if the segment does not reach it. */
    public static @Nullable ReportReader at(ReportPosition position) {
        ReportReader reader = new ReportReader(position);
        boolean reaches = position.groupStart() <= position.segment().length();
        while (reaches && reader.lastReport < position.lastReport()) {
            reaches = reader.next() != null;
        }
        if (!reaches) {
            reader.close();
        }
        return reaches ? reader : null;
    }

    public ReportPosition position() {
        return new ReportPosition(segment, format, groupStart, lastReport);
    }

    /** The next report, which is valid until the next call, or null if there is none yet. */
    public @Nullable DirectBuffer next() {
        Text record = records.position() < segment.length() ? records.next() : null;
        if (record == null) {
            return null;
        } else if (format == Format.V1) {
            report.wrap(record.array(), 0, record.length());
        } else {
            unpack(record);
        }
        lastReport++;
        if (++inGroup == ReportPosition.GROUP) {
            inGroup = 0;
            groupStart = records.position();
        }
        return report;
    }

    /** Where the last report read ends in the file. */
    long end() {
        return records.position();
    }

    @Override
    public void close() {
        records.close();
    }

    private void unpack(Text record) {
        if (inGroup == 0) {
            groupBytes.clear();
            unpacker.wrap(group, 0, Integer.MAX_VALUE);
        }
        // Pad the buffer, since the unpacker reads eight bytes at a time.
        int length = groupBytes.append(record).length();
        group.wrap(groupBytes.appendBinary(0, Long.BYTES).setLength(length).array());
        if (!unpacker.next()) {
            throw new IllegalStateException(segment.file + " has a report that cannot be unpacked");
        }
        report.wrap(unpacker.buffer(), unpacker.offset(), unpacker.length());
    }
}
