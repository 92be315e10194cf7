package dev.tontine.node.state;

import dev.tontine.engine.Engine;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.GroupSizeEncodingDecoder;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.NotedEncoder;
import dev.tontine.schema.session.NotedRequestDecoder;
import dev.tontine.schema.text.Name;
import org.agrona.BitUtil;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The request in hand, if it has a note. A gateway keeps a FIX session's state in notes, so that the log holds it. It
 * knows no instruments, so it also leaves here what depends on how they are listed.
 */
final class NotedRequest {
    /** Earlier releases reject such a request, and so under earlier rules this one must. */
    static final int FIRST_RULES_VERSION = 2;

    private static final int LONGEST_NOTE = 4096;
    private static final int GROUP_AT = Framing.HEADER_LENGTH + NotedRequestDecoder.BLOCK_LENGTH;
    private static final int SERIES_AT = GROUP_AT + GroupSizeEncodingDecoder.ENCODED_LENGTH;
    private static final int SERIES_LENGTH = NotedRequestDecoder.SeriesDecoder.sbeBlockLength();
    private static final int NOTE_IN_REPORT = Framing.HEADER_LENGTH + NotedEncoder.BLOCK_LENGTH;

    private final NotedRequestDecoder decoder = new NotedRequestDecoder();
    private final GroupSizeEncodingDecoder group = new GroupSizeEncodingDecoder();
    private final NewOrderEncoder order = new NewOrderEncoder();
    private final UnsafeBuffer report = new UnsafeBuffer(new byte[NOTE_IN_REPORT + LONGEST_NOTE + Long.BYTES]);
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final NotedEncoder noted = new NotedEncoder();
    private UnsafeBuffer bytes = report;
    private int noteAt;
    private int commandAt;
    private int end;

    static boolean isOne(DirectBuffer record, int offset, int length) {
        return Framing.holds(record, offset, length, NotedRequestDecoder.TEMPLATE_ID, NotedRequestDecoder.BLOCK_LENGTH);
    }

    /** Turns to one at the start of a buffer, and says whether its parts add up. */
    boolean wrap(UnsafeBuffer request, int length) {
        bytes = request;
        end = length;
        if (length < SERIES_AT || group.wrap(request, GROUP_AT).blockLength() != SERIES_LENGTH) {
            return false;
        }
        decoder.wrap(request, Framing.HEADER_LENGTH, NotedRequestDecoder.BLOCK_LENGTH, 0);
        noteAt = SERIES_AT + group.numInGroup() * SERIES_LENGTH + Integer.BYTES;
        if (noteAt > length || noteLength() < 0 || noteLength() > LONGEST_NOTE) {
            return false;
        }
        commandAt = noteAt + noteLength() + Integer.BYTES;
        return commandAt <= length && lengthBefore(commandAt) == length - commandAt;
    }

    int noteAt() {
        return noteAt;
    }

    int noteLength() {
        return lengthBefore(noteAt);
    }

    int commandAt() {
        return commandAt;
    }

    boolean isShared() {
        return decoder.options().shared();
    }

    /** The note as a {@code Noted} report, at offset 0 and valid until the next call. */
    DirectBuffer asReport(Login sender, int day) {
        Framing.start(noted, report, header)
                .login(sender.sender.login())
                .day(day)
                .loginNumber(sender.sender.actor().login())
                .noteLength(noteLength());
        sender.firm.write(report, Framing.HEADER_LENGTH + NotedEncoder.firmEncodingOffset(), NotedEncoder.firmLength());
        report.putBytes(NOTE_IN_REPORT, bytes, noteAt, noteLength());
        report.putLong(NOTE_IN_REPORT + noteLength(), 0);
        header.blockLength(NotedEncoder.BLOCK_LENGTH + BitUtil.align(noteLength(), Long.BYTES));
        return report;
    }

    /** Finishes the command in place, so that observers see what the engine does. */
    void completeCommand(Engine engine) {
        for (NotedRequestDecoder.SeriesDecoder series : decoder.series()) {
            int symbolAt = commandAt + series.symbolAt();
            if (symbolAt + Name.MAX_LENGTH <= end) {
                Name underlying = Name.read(bytes, decoder.limit() - SERIES_LENGTH, Name.MAX_LENGTH);
                engine.findSeries(underlying, series.expiry(), PutOrCall.get(series.putOrCall()), series.strike())
                        .ifPresent(symbol -> symbol.write(bytes, symbolAt, Name.MAX_LENGTH));
            }
        }
        boolean stpIsDefault = decoder.options().stpIsDefault();
        boolean capacityUnstated = decoder.options().capacityUnstated();
        if ((stpIsDefault || capacityUnstated) && isOptionOrder(engine)) {
            order.wrap(bytes, commandAt + Framing.HEADER_LENGTH);
            if (stpIsDefault) {
                order.stp(SelfTradeMode.NONE);
            }
            if (capacityUnstated) {
                order.capacity(Capacity.NULL_VAL);
            }
        }
    }

    private boolean isOptionOrder(Engine engine) {
        int body = commandAt + Framing.HEADER_LENGTH;
        return body + NewOrderEncoder.capacityEncodingOffset() < end
                && Framing.templateId(bytes, commandAt) == NewOrderEncoder.TEMPLATE_ID
                && engine.isOption(Name.read(bytes, body + NewOrderEncoder.symbolEncodingOffset(), Name.MAX_LENGTH));
    }

    private int lengthBefore(int data) {
        return bytes.getInt(data - Integer.BYTES, Framing.ORDER);
    }
}
