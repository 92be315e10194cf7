package dev.tontine.gateway.entry;

import dev.tontine.client.Commands;
import dev.tontine.client.TontineClient;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.NoteEncoder;
import dev.tontine.schema.session.NoteOptionsEncoder;
import dev.tontine.schema.session.NotedRequestEncoder;
import java.util.stream.Stream;
import org.agrona.BitUtil;
import org.agrona.MutableDirectBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;

/** Builds one request to the cluster: a note, any command, and the option series that the node must resolve in it. */
public final class RequestBuilder {
    // No listed symbol has a space, so the engine rejects this if the node finds no series.
    private static final String NO_SERIES = "no such series";
    private static final int MAX_SERIES = 4;
    private static final int SERIES_LENGTH = NotedRequestEncoder.SeriesEncoder.sbeBlockLength();

    final Commands commands = new Commands();

    private final EncodedRequest encoded =
            new EncodedRequest(TontineClient.MAX_SEND_LENGTH, TontineClient.MAX_SEND_LENGTH);
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final NotedRequestEncoder notedRequest = new NotedRequestEncoder();
    private final NoteEncoder noteRecord = new NoteEncoder();
    private final Text noteBytes = new Text();
    private final Security[] series =
            Stream.generate(Security::new).limit(MAX_SERIES).toArray(Security[]::new);

    // For each series, its symbol's offset back from the command's end, or 0 if the symbol is the first field. A
    // repeating group
    // comes last, so the offset is the same in every schema version.
    private final int[] fromEnd = new int[MAX_SERIES];
    private int seriesCount;
    private @Nullable MessageEncoderFlyweight command;
    private boolean stpIsDefault;
    private boolean capacityUnstated;
    private boolean disconnected;

    /** Encodes a note with the pending command, if there is one. The result is valid until the next call. */
    public EncodedRequest encode(Note note, boolean shared, Format format) {
        encoded.format = format;
        encoded.commandLength = 0;
        if (command != null) {
            int length = Framing.HEADER_LENGTH + command.encodedLength();
            encoded.command.putBytes(0, command.buffer(), 0, length);
            encoded.commandLength = Versions.narrow(encoded.command, 0, length);
        }
        note.appendTo(noteBytes.clear(), format);
        encoded.recordLength = format == Format.V1 ? writeNotedRequest(shared) : writeNote(shared);
        discard();
        return encoded;
    }

    /** Forgets the pending command. */
    void discard() {
        command = null;
        seriesCount = 0;
        stpIsDefault = false;
        capacityUnstated = false;
        disconnected = false;
    }

    void set(MessageEncoderFlyweight built) {
        command = built;
    }

    /** Asks the venue to cancel the login's orders as it does on a disconnect. Needs format 2. */
    void setDisconnected() {
        disconnected = true;
    }

    /** Sets what the node does if the order turns out to be for an option. The gateway has no list of instruments. */
    void ifOption(boolean dropStp, boolean reject) {
        stpIsDefault = dropStp;
        capacityUnstated = reject;
    }

    /** The symbol for a command whose first field is its symbol. */
    CharSequence symbolOf(Fields tags) {
        return symbolOf(series[seriesCount].read(tags), 0);
    }

    /** The symbol for a quote entry that starts {@code beforeEnd} bytes before the command's end. */
    CharSequence symbolOfQuote(Fields entry, int beforeEnd) {
        return symbolOf(series[seriesCount].read(entry), beforeEnd);
    }

    /** The symbol for a leg that starts {@code beforeEnd} bytes before the command's end. */
    CharSequence symbolOfLeg(Fields leg, int beforeEnd) {
        return symbolOf(series[seriesCount].readLeg(leg), beforeEnd);
    }

    private CharSequence symbolOf(Security security, int beforeEnd) {
        // The engine itself refuses a quote or a leg in anything but a series.
        if (!security.isOption || (beforeEnd > 0 && security.expiry == Security.BY_NAME)) {
            return security.symbol;
        }
        fromEnd[seriesCount++] = beforeEnd;
        return NO_SERIES;
    }

    private int writeNotedRequest(boolean shared) {
        setOptions(Framing.start(notedRequest, encoded.record, header).options(), shared);
        notedRequest.seriesCount(seriesCount);
        notedRequest.limit(writeSeries(notedRequest.limit()));
        notedRequest
                .putNote(noteBytes.array(), 0, noteBytes.length())
                .putCommand(encoded.command, 0, encoded.commandLength);
        return notedRequest.limit();
    }

    private int writeNote(boolean shared) {
        Framing.start(noteRecord, encoded.record, header)
                .seriesCount((short) seriesCount)
                .noteLength(noteBytes.length());
        setOptions(noteRecord.options(), shared).hasCommand(command != null).disconnected(disconnected);
        int noteAt = writeSeries(Framing.HEADER_LENGTH + NoteEncoder.BLOCK_LENGTH);
        encoded.record.putBytes(noteAt, noteBytes.array(), 0, noteBytes.length());
        encoded.record.putLong(noteAt + noteBytes.length(), 0);
        int length = BitUtil.align(noteAt + noteBytes.length(), Long.BYTES);
        header.blockLength(length - Framing.HEADER_LENGTH);
        return length;
    }

    private NoteOptionsEncoder setOptions(NoteOptionsEncoder options, boolean shared) {
        return options.shared(shared).stpIsDefault(stpIsDefault).capacityUnstated(capacityUnstated);
    }

    /** Writes the series, which both formats lay out alike, and returns the offset of their end. */
    private int writeSeries(int start) {
        MutableDirectBuffer record = encoded.record;
        for (int i = 0; i < seriesCount; i++) {
            int at = start + i * SERIES_LENGTH;
            int symbolAt = fromEnd[i] == 0 ? Framing.HEADER_LENGTH : encoded.commandLength - fromEnd[i];
            record.setMemory(at, SERIES_LENGTH, (byte) 0);
            record.putBytes(
                    at + NotedRequestEncoder.SeriesEncoder.underlyingEncodingOffset(),
                    series[i].symbol.array(),
                    0,
                    series[i].symbol.length());
            record.putLong(
                    at + NotedRequestEncoder.SeriesEncoder.strikeEncodingOffset(), series[i].strike, Framing.ORDER);
            record.putInt(
                    at + NotedRequestEncoder.SeriesEncoder.expiryEncodingOffset(), series[i].expiry, Framing.ORDER);
            record.putShort(
                    at + NotedRequestEncoder.SeriesEncoder.symbolAtEncodingOffset(), (short) symbolAt, Framing.ORDER);
            record.putByte(
                    at + NotedRequestEncoder.SeriesEncoder.putOrCallEncodingOffset(), (byte) series[i].right.value());
        }
        return start + seriesCount * SERIES_LENGTH;
    }
}
