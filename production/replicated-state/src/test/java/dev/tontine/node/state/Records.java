package dev.tontine.node.state;

import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.NoteEncoder;
import dev.tontine.schema.session.NoteOptionsEncoder;
import dev.tontine.schema.session.NotedRequestEncoder;
import dev.tontine.schema.session.Packer;
import dev.tontine.schema.session.RequestsEncoder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.agrona.BitUtil;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Makes the records of a {@code Requests} message. */
final class Records {
    private static final int EXPIRY = 20270115;

    private Records() {}

    static byte[] bytesOf(MessageEncoderFlyweight command) {
        UnsafeBuffer copy =
                new UnsafeBuffer(Snapshots.bytes(command.buffer(), 0, Framing.HEADER_LENGTH + command.encodedLength()));
        return Snapshots.bytes(copy, 0, Versions.narrow(copy, 0, copy.capacity()));
    }

    static byte[] note(String text) {
        return note(text, options -> {});
    }

    /** A note whose command is the next record. */
    static byte[] withCommand(String text) {
        return note(text, options -> options.hasCommand(true));
    }

    /** A note that names, for each strike, a call on XYZ as its command's symbol. */
    static byte[] note(String text, Consumer<NoteOptionsEncoder> options, long... strikes) {
        int fieldsEnd = Framing.HEADER_LENGTH + NoteEncoder.BLOCK_LENGTH;
        int noteAt = fieldsEnd + strikes.length * Note.SERIES_LENGTH;
        UnsafeBuffer record = new UnsafeBuffer(new byte[noteAt + BitUtil.align(text.length(), Long.BYTES)]);
        MessageHeaderEncoder header = new MessageHeaderEncoder();
        options.accept(Framing.start(new NoteEncoder(), record, header)
                .seriesCount((short) strikes.length)
                .noteLength(text.length())
                .options());
        header.blockLength(record.capacity() - Framing.HEADER_LENGTH);
        NotedRequestEncoder series = startNotedRequest(strikes);
        int seriesLength = noteAt - fieldsEnd;
        record.putBytes(fieldsEnd, series.buffer(), series.limit() - seriesLength, seriesLength);
        record.putStringWithoutLengthAscii(noteAt, text);
        return record.byteArray();
    }

    static byte[] notedRequest(String text, byte[] command, long... strikes) {
        NotedRequestEncoder request = startNotedRequest(strikes)
                .putNote(text.getBytes(StandardCharsets.US_ASCII), 0, text.length())
                .putCommand(command, 0, command.length);
        return Snapshots.bytes(request.buffer(), 0, request.limit());
    }

    /** A message of packed records, as the SDK would send them. */
    static byte[] requests(long instance, long first, byte[]... records) {
        ExpandableArrayBuffer packed = new ExpandableArrayBuffer();
        Packer packer = new Packer();
        int length = 0;
        for (byte[] record : records) {
            length = packer.pack(new UnsafeBuffer(record), 0, record.length, packed, length);
        }
        RequestsEncoder message = Framing.start(
                        new RequestsEncoder(), new ExpandableArrayBuffer(), new MessageHeaderEncoder())
                .instance(instance)
                .firstRequest(first)
                .lastReportSeen(Long.MAX_VALUE)
                .putCommands(packed, 0, length);
        return Snapshots.bytes(message.buffer(), 0, message.limit());
    }

    private static NotedRequestEncoder startNotedRequest(long... strikes) {
        NotedRequestEncoder request =
                Framing.start(new NotedRequestEncoder(), new ExpandableArrayBuffer(), new MessageHeaderEncoder());
        NotedRequestEncoder.SeriesEncoder series = request.seriesCount(strikes.length);
        for (long strike : strikes) {
            series.next()
                    .underlying("XYZ")
                    .strike(strike)
                    .expiry(EXPIRY)
                    .symbolAt(Framing.HEADER_LENGTH + NewOrderEncoder.symbolEncodingOffset())
                    .putOrCall(PutOrCall.CALL.value());
        }
        return request;
    }
}
