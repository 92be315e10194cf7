package dev.tontine.archive;

import io.aeron.archive.codecs.RecordingDescriptorEncoder;
import io.aeron.protocol.DataHeaderFlyweight;
import io.aeron.protocol.HeaderFlyweight;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.agrona.BitUtil;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Lays messages out in segment files as Aeron Archive does: framed, fragmented, padded and with checksums. */
final class StreamWriter {
    private static final int HEADER = DataHeaderFlyweight.HEADER_LENGTH;

    final long id;
    long position;

    private final Path archive;
    private final int termLength;
    private final int mtu;
    private final UnsafeBuffer segment;

    /** A segment holds two terms. */
    StreamWriter(Path archive, long id, int termLength, int mtu) {
        this.archive = archive;
        this.id = id;
        this.termLength = termLength;
        this.mtu = mtu;
        segment = new UnsafeBuffer(new byte[2 * termLength]);
    }

    void append(DirectBuffer message, int offset, int length) {
        int payload = mtu - HEADER;
        int needed =
                length / payload * mtu + (length % payload == 0 ? 0 : BitUtil.align(length % payload + HEADER, HEADER));
        int leftInTerm = termLength - (int) (position % termLength);
        if (needed > leftInTerm) {
            header(leftInTerm, HeaderFlyweight.HDR_TYPE_PAD, DataHeaderFlyweight.BEGIN_AND_END_FLAGS);
            advance(leftInTerm);
        }
        for (int done = 0; done < length; done += payload) {
            int part = Math.min(payload, length - done);
            int flags = (done == 0 ? DataHeaderFlyweight.BEGIN_FLAG : 0)
                    | (done + part == length ? DataHeaderFlyweight.END_FLAG : 0);
            int at = (int) (position % segment.capacity()) + HEADER;
            segment.putBytes(at, message, offset + done, part);
            CRC32C checksum = new CRC32C();
            checksum.update(segment.byteArray(), at, BitUtil.align(part, HEADER));
            header(HEADER + part, HeaderFlyweight.HDR_TYPE_DATA, flags).sessionId((int) checksum.getValue());
            advance(HEADER + BitUtil.align(part, HEADER));
        }
    }

    void flush() {
        write(position - position % segment.capacity());
    }

    void describe(RecordingDescriptorEncoder descriptor, boolean stopped) {
        descriptor
                .recordingId(id)
                .stopPosition(stopped ? position : -1)
                .segmentFileLength(segment.capacity())
                .termBufferLength(termLength)
                .mtuLength(mtu)
                .streamId(streamId());
    }

    private int streamId() {
        return 100 + (int) id;
    }

    private DataHeaderFlyweight header(int length, int type, int flags) {
        DataHeaderFlyweight header = new DataHeaderFlyweight();
        header.wrap(segment, (int) (position % segment.capacity()), HEADER);
        header.frameLength(length).flags((short) flags).headerType(type);
        return header.termOffset((int) (position % termLength))
                .termId((int) (position / termLength))
                .streamId(streamId());
    }

    private void advance(int length) {
        position += length;
        if (position % segment.capacity() == 0) {
            write(position - segment.capacity());
            Arrays.fill(segment.byteArray(), (byte) 0);
        }
    }

    private void write(long base) {
        try {
            Files.write(archive.resolve(id + "-" + base + ".rec"), segment.byteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
