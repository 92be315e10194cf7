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

/** The request that is being made: a note, and any command with what the node is to finish in it. */
public final class RequestBuilder {
    // No listed symbol has a space, so the engine rejects this if the node finds no series.
    private static final String NO_SERIES = "no such series";
    private static final int MAX_SERIES = 4;
    private static final int SERIES_LENGTH = NotedRequestEncoder.SeriesEncoder.sbeBlockLength();

    final Commands commands = new Commands();

    private final SealedRequest sealed =
            new SealedRequest(TontineClient.MAX_SEND_LENGTH, TontineClient.MAX_SEND_LENGTH);
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final NotedRequestEncoder notedRequest = new NotedRequestEncoder();
    private final NoteEncoder noteRecord = new NoteEncoder();
    private final Text noteBytes = new Text();
    private final Security[] series =
            Stream.generate(Security::new).limit(MAX_SERIES).toArray(Security[]::new);

    // For each: how far before the command's end its symbol is, or 0 if that is its first field. A group comes last, so
    // this holds in any version.
    private final int[] fromEnd = new int[MAX_SERIES];
    private int seriesCount;
    private @Nullable MessageEncoderFlyweight command;
    private boolean stpIsDefault;
    private boolean capacityUnstated;
    private boolean disconnected;

    /** Gives a note, and the command if it has been given one, as a request that is valid until the next call. */
    public SealedRequest seal(Note note, boolean shared, Format format) {
        sealed.format = format;
        sealed.commandLength = 0;
        if (command != null) {
            int length = Framing.HEADER_LENGTH + command.encodedLength();
            sealed.command.putBytes(0, command.buffer(), 0, length);
            sealed.commandLength = Versions.narrow(sealed.command, 0, length);
        }
        note.appendTo(noteBytes.clear(), format);
        sealed.recordLength = format == Format.V1 ? writeNotedRequest(shared) : writeNote(shared);
        discard();
        return sealed;
    }

    /** Forgets any command. */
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

    /** From format 2, has the venue cancel the login's orders as it does on a disconnect. */
    void setDisconnected() {
        disconnected = true;
    }

    /** The gateway knows no instruments, so the node applies these to an order that turns out to be for an option. */
    void ifOption(boolean dropStp, boolean reject) {
        stpIsDefault = dropStp;
        capacityUnstated = reject;
    }

    /** The symbol for a command that opens with one. */
    CharSequence symbolOf(Fields tags) {
        return symbolOf(series[seriesCount].read(tags), 0);
    }

    /** The symbol for a quote, whose entry starts this far before the command's end. */
    CharSequence symbolOfQuote(Fields entry, int beforeEnd) {
        return symbolOf(series[seriesCount].read(entry), beforeEnd);
    }

    /** The same for a leg. */
    CharSequence symbolOfLeg(Fields leg, int beforeEnd) {
        return symbolOf(series[seriesCount].readLeg(leg), beforeEnd);
    }

    private CharSequence symbolOf(Security named, int beforeEnd) {
        // The engine itself refuses a quote or a leg in anything but a series.
        if (!named.isOption || (beforeEnd > 0 && named.expiry == Security.BY_NAME)) {
            return named.symbol;
        }
        fromEnd[seriesCount++] = beforeEnd;
        return NO_SERIES;
    }

    private int writeNotedRequest(boolean shared) {
        setOptions(Framing.start(notedRequest, sealed.record, header).options(), shared);
        notedRequest.seriesCount(seriesCount);
        notedRequest.limit(writeSeries(notedRequest.limit()));
        notedRequest
                .putNote(noteBytes.array(), 0, noteBytes.length())
                .putCommand(sealed.command, 0, sealed.commandLength);
        return notedRequest.limit();
    }

    private int writeNote(boolean shared) {
        Framing.start(noteRecord, sealed.record, header)
                .seriesCount((short) seriesCount)
                .noteLength(noteBytes.length());
        setOptions(noteRecord.options(), shared).hasCommand(command != null).disconnected(disconnected);
        int noteAt = writeSeries(Framing.HEADER_LENGTH + NoteEncoder.BLOCK_LENGTH);
        sealed.record.putBytes(noteAt, noteBytes.array(), 0, noteBytes.length());
        sealed.record.putLong(noteAt + noteBytes.length(), 0);
        int length = BitUtil.align(noteAt + noteBytes.length(), Long.BYTES);
        header.blockLength(length - Framing.HEADER_LENGTH);
        return length;
    }

    private NoteOptionsEncoder setOptions(NoteOptionsEncoder options, boolean shared) {
        return options.shared(shared).stpIsDefault(stpIsDefault).capacityUnstated(capacityUnstated);
    }

    /** Both kinds of record lay the series out alike. It gives where they end. */
    private int writeSeries(int start) {
        MutableDirectBuffer record = sealed.record;
        for (int i = 0; i < seriesCount; i++) {
            int at = start + i * SERIES_LENGTH;
            int symbolAt = fromEnd[i] == 0 ? Framing.HEADER_LENGTH : sealed.commandLength - fromEnd[i];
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
