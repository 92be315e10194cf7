package dev.tontine.node.state;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.GroupSizeEncodingDecoder;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.NoteDecoder;
import dev.tontine.schema.session.NoteOptionsDecoder;
import dev.tontine.schema.session.NotedEncoder;
import dev.tontine.schema.session.NotedRequestDecoder;
import org.agrona.BitUtil;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A flyweight over a {@code Note} or a {@code NotedRequest}. A note is a record in which a gateway saves a FIX session's
 * state, so that the log holds that state.
 */
final class Note {
    /** The first rules version that accepts a {@code NotedRequest}. Under earlier rules it is rejected, as 0.1.0 rejects it. */
    static final int NOTED_REQUEST_RULES_VERSION = 2;

    /** The first rules version that accepts a {@code Note}. */
    static final int RULES_VERSION = 3;

    static final int SERIES_LENGTH = NotedRequestDecoder.SeriesDecoder.sbeBlockLength();

    private static final int MAX_LENGTH = 4096;
    // Both messages have their options as the first field.
    private static final int OPTIONS_AT = Framing.HEADER_LENGTH + NoteDecoder.optionsEncodingOffset();
    private static final int GROUP_AT = Framing.HEADER_LENGTH + NotedRequestDecoder.BLOCK_LENGTH;
    private static final int NOTE_IN_REPORT = Framing.HEADER_LENGTH + NotedEncoder.BLOCK_LENGTH;

    final NoteOptionsDecoder options = new NoteOptionsDecoder();
    final UnsafeBuffer bytes = new UnsafeBuffer(0, 0);
    int seriesAt;
    int seriesCount;
    int noteAt;
    int noteLength;

    private final NoteDecoder decoder = new NoteDecoder();
    private final GroupSizeEncodingDecoder group = new GroupSizeEncodingDecoder();
    private final UnsafeBuffer report = new UnsafeBuffer(new byte[NOTE_IN_REPORT + MAX_LENGTH + Long.BYTES]);
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final NotedEncoder noted = new NotedEncoder();

    /** Whether a record has a {@code Note}'s header, and is long enough to have options. */
    static boolean isNote(DirectBuffer record, int offset, int length) {
        return length > OPTIONS_AT
                && Framing.isSessionMessage(record, offset)
                && Framing.templateId(record, offset) == NoteDecoder.TEMPLATE_ID;
    }

    static boolean isNotedRequest(DirectBuffer record, int offset, int length) {
        return Framing.holds(record, offset, length, NotedRequestDecoder.TEMPLATE_ID, NotedRequestDecoder.BLOCK_LENGTH);
    }

    /** Whether a record is a {@code Note} that asks for its login's orders to be cancelled. */
    static boolean isDisconnect(DirectBuffer record, int offset, int length) {
        return isNote(record, offset, length) && NoteOptionsDecoder.disconnected(record.getByte(offset + OPTIONS_AT));
    }

    /** Wraps a {@code Note} at offset 0, and returns whether its lengths are consistent. The options are readable either way. */
    boolean wrapNote(UnsafeBuffer record, int length) {
        wrap(record);
        seriesAt = Framing.HEADER_LENGTH + NoteDecoder.BLOCK_LENGTH;
        if (length < seriesAt || Framing.messageLength(record, 0) != length) {
            return false;
        }
        decoder.wrap(record, Framing.HEADER_LENGTH, NoteDecoder.BLOCK_LENGTH, 0);
        seriesCount = decoder.seriesCount();
        noteAt = seriesAt + seriesCount * SERIES_LENGTH;
        noteLength = decoder.noteLength();
        return noteLength <= MAX_LENGTH && noteAt + BitUtil.align(noteLength, Long.BYTES) == length;
    }

    /** Wraps a {@code NotedRequest} at offset 0, and returns whether its lengths are consistent. */
    boolean wrapNotedRequest(UnsafeBuffer request, int length) {
        wrap(request);
        seriesAt = GROUP_AT + GroupSizeEncodingDecoder.ENCODED_LENGTH;
        if (length < seriesAt || group.wrap(request, GROUP_AT).blockLength() != SERIES_LENGTH) {
            return false;
        }
        seriesCount = group.numInGroup();
        noteAt = seriesAt + seriesCount * SERIES_LENGTH + Integer.BYTES;
        noteLength = noteAt > length ? -1 : lengthBefore(noteAt);
        return noteLength >= 0
                && noteLength <= MAX_LENGTH
                && commandAt() <= length
                && lengthBefore(commandAt()) == length - commandAt();
    }

    /** The offset of a {@code NotedRequest}'s command. */
    int commandAt() {
        return noteAt + noteLength + Integer.BYTES;
    }

    /** The note as a {@code Noted} report, at offset 0 and valid until the next call. */
    DirectBuffer asReport(Login sender, int day) {
        Framing.start(noted, report, header)
                .login(sender.sender.login())
                .day(day)
                .loginNumber(sender.sender.actor().login())
                .noteLength(noteLength);
        sender.firm.write(report, Framing.HEADER_LENGTH + NotedEncoder.firmEncodingOffset(), NotedEncoder.firmLength());
        report.putBytes(NOTE_IN_REPORT, bytes, noteAt, noteLength);
        report.putLong(NOTE_IN_REPORT + noteLength, 0);
        header.blockLength(NotedEncoder.BLOCK_LENGTH + BitUtil.align(noteLength, Long.BYTES));
        return report;
    }

    private void wrap(UnsafeBuffer record) {
        bytes.wrap(record);
        options.wrap(record, OPTIONS_AT);
    }

    private int lengthBefore(int data) {
        return bytes.getInt(data - Integer.BYTES, Framing.ORDER);
    }
}
