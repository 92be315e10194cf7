package dev.tontine.gateway.journal;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Text;
import dev.tontine.server.ServerException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoint at the start of a segment. Each line is a record: the digit of the segment's format, then FIX text. An
 * empty record ends it.
 */
public final class SegmentCheckpoint implements Lines, AutoCloseable {
    private final RecordReader records;
    private final Fields line = new Fields();

    /** Opens a checkpoint that {@link #endOf} has found complete. */
    public SegmentCheckpoint(Segment segment) {
        records = new RecordReader(segment, 0);
    }

    /**
     * Starts a login's next segment, and returns the position of its first report.
     *
     * @param state writes the checkpoint's lines. It is run twice, since the lines' hash is part of the file name
     */
    public static ReportPosition write(
            Journals journals, String key, long firstReport, Format format, Consumer<Consumer<Fields>> state) {
        Text text = new Text();
        int[] hash = {1};
        state.accept(line -> hash[0] = 31 * hash[0] + line.text().hashCode());
        Segment segment = journals.segment(Segment.nameOf(key, firstReport, hash[0]));
        try (RecordWriter writer = new RecordWriter(segment, 0)) {
            state.accept(line -> writer.add(textOf(line, format, text).array(), text.length()));
            writer.add(text.array(), 0);
            return new ReportPosition(segment, format, writer.position(), firstReport - 1);
        }
    }

    /**
     * The position of a segment's first report, or null if its checkpoint is incomplete.
     *
     * @throws ServerException if a later release wrote the segment
     */
    public static @Nullable ReportPosition endOf(Segment segment) {
        try (RecordReader reader = new RecordReader(segment, 0)) {
            Text line = reader.next();
            Format format = line == null || line.isEmpty() ? Format.V1 : Format.of(line.charAt(0) - '0');
            while (line != null && !line.isEmpty()) {
                line = reader.next();
            }
            return line == null
                    ? null
                    : new ReportPosition(segment, format, reader.position(), segment.firstReport() - 1);
        } catch (IllegalArgumentException e) {
            throw new ServerException("cannot read " + segment.file + ": " + e.getMessage());
        }
    }

    @Override
    public Fields next() {
        Text text = requireNonNull(records.next());
        return line.clear().addText(text, 1, text.length());
    }

    @Override
    public void close() {
        records.close();
    }

    private static Text textOf(Fields line, Format format, Text into) {
        return line.appendTo(into.clear().appendNumber(format.number()));
    }
}
