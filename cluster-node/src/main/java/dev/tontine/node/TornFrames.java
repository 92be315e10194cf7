package dev.tontine.node;

import static io.aeron.protocol.DataHeaderFlyweight.HEADER_LENGTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.tontine.node.support.NodeException;
import dev.tontine.node.support.NodeLog;
import io.aeron.archive.CatalogView;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ConsensusModule;
import io.aeron.logbuffer.FrameDescriptor;
import io.aeron.protocol.DataHeaderFlyweight;
import io.aeron.protocol.HeaderFlyweight;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.agrona.BitUtil;

/**
 * Looks at the end of a node's recordings before Aeron does. A crash can leave the last write half done. Aeron would
 * then refuse to start, or take the frame for whole and fail on it in every election, without saying where.
 */
final class TornFrames {
    private record Recording(long id, long start, long stop, int segmentLength, int termLength, int streamId) {
        boolean isLog() {
            return streamId == ConsensusModule.Configuration.logStreamId();
        }

        boolean wasBeingWritten() {
            return stop == AeronArchive.NULL_POSITION;
        }
    }

    private final NodeDirectory directory;

    TornFrames(NodeDirectory directory) {
        this.directory = directory;
    }

    /**
     * Cuts off what a crash left half written, which this node can never have vouched for.
     *
     * @throws NodeException if the log's last segment is damaged where it was once whole
     */
    void mend() throws IOException {
        for (Recording recording : recordings()) {
            if (recording.wasBeingWritten() || recording.isLog()) {
                inspectLastSegment(recording);
            }
        }
    }

    private List<Recording> recordings() {
        List<Recording> found = new ArrayList<>();
        if (Files.exists(directory.archive().resolve("archive.catalog"))) {
            CatalogView.listRecordings(
                    directory.archive().toFile(),
                    (control,
                            call,
                            id,
                            from,
                            to,
                            start,
                            stop,
                            term,
                            segment,
                            termLength,
                            mtu,
                            session,
                            stream,
                            channel,
                            uri,
                            source) -> found.add(new Recording(id, start, stop, segment, termLength, stream)));
        }
        return found;
    }

    private void inspectLastSegment(Recording recording) throws IOException {
        long base = AeronArchive.segmentFileBasePosition(
                recording.start, recording.start, recording.termLength, recording.segmentLength);
        while (Files.exists(segment(recording, base + recording.segmentLength))) {
            base += recording.segmentLength;
        }
        Path file = segment(recording, base);
        if (!Files.exists(file)) {
            return;
        }
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(LITTLE_ENDIAN);
        int end = endOfWholeFrames(recording, bytes, (int) Math.max(0, recording.start - base));
        long position = base + end;
        boolean torn = recording.wasBeingWritten() && !isBlank(bytes, end);
        if (position < recording.stop || (torn && recording.isLog() && position < lastCheckpoint())) {
            throw new NodeException("the log is damaged at position " + position + ", which is byte " + end + " of "
                    + file + "; seed this node from another with 'tontine archive restore --replace'");
        }
        if (torn) {
            NodeLog.warn("cutting off a half-written frame at position " + position + " of "
                    + (recording.isLog() ? "the log" : "an unfinished snapshot") + ", in " + file);
            blankFrom(file, end, recording.segmentLength);
        }
    }

    private static int endOfWholeFrames(Recording recording, ByteBuffer bytes, int start) {
        int offset = start;
        while (offset + HEADER_LENGTH <= bytes.limit() && isWhole(recording, bytes, offset)) {
            offset += alignedLength(bytes, offset);
        }
        return Math.min(offset, bytes.limit());
    }

    /** The archive keeps each data frame's checksum where its session id was. Of padding it writes only the header. */
    private static boolean isWhole(Recording recording, ByteBuffer bytes, int offset) {
        int length = alignedLength(bytes, offset);
        int termOffset = offset & (recording.termLength - 1);
        boolean headerFits = length >= HEADER_LENGTH
                && length <= Math.min(recording.termLength - termOffset, bytes.limit() - offset)
                && bytes.getInt(offset + DataHeaderFlyweight.TERM_OFFSET_FIELD_OFFSET) == termOffset
                && bytes.getInt(offset + DataHeaderFlyweight.STREAM_ID_FIELD_OFFSET) == recording.streamId;
        if (!headerFits || bytes.getShort(offset + HeaderFlyweight.TYPE_FIELD_OFFSET) == HeaderFlyweight.HDR_TYPE_PAD) {
            return headerFits;
        }
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.slice(offset + HEADER_LENGTH, length - HEADER_LENGTH));
        return (int) checksum.getValue() == bytes.getInt(offset + DataHeaderFlyweight.SESSION_ID_FIELD_OFFSET);
    }

    private static int alignedLength(ByteBuffer bytes, int offset) {
        return BitUtil.align(bytes.getInt(offset), FrameDescriptor.FRAME_ALIGNMENT);
    }

    private static boolean isBlank(ByteBuffer bytes, int from) {
        int length = bytes.limit() - from;
        return bytes.slice(from, length).mismatch(ByteBuffer.allocate(length)) < 0;
    }

    private static void blankFrom(Path file, int offset, int segmentLength) throws IOException {
        try (RandomAccessFile segment = new RandomAccessFile(file.toFile(), "rw")) {
            segment.setLength(offset);
            segment.setLength(segmentLength);
            segment.getFD().sync();
        }
    }

    private long lastCheckpoint() throws IOException {
        if (!Files.exists(directory.checkpoints())) {
            return 0;
        }
        try (Checkpoints checkpoints = Checkpoints.open(directory.checkpoints())) {
            return checkpoints.last().logPosition();
        }
    }

    private Path segment(Recording recording, long base) {
        return directory.archive().resolve(recording.id + "-" + base + ".rec");
    }
}
