package dev.tontine.archive.store;

import io.aeron.archive.client.AeronArchive;
import io.aeron.archive.codecs.CatalogHeaderDecoder;
import io.aeron.archive.codecs.RecordingDescriptorDecoder;
import io.aeron.archive.codecs.RecordingDescriptorEncoder;
import io.aeron.archive.codecs.RecordingDescriptorHeaderDecoder;
import io.aeron.archive.codecs.RecordingDescriptorHeaderEncoder;
import io.aeron.archive.codecs.RecordingState;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.agrona.BitUtil;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Aeron Archive's list of recordings, as of the moment when it was read. */
final class Catalog {
    private static final int HEADER_LENGTH = CatalogHeaderDecoder.BLOCK_LENGTH;
    private static final int ENTRY_HEADER_LENGTH = RecordingDescriptorHeaderDecoder.BLOCK_LENGTH;

    private record Entry(Recording recording, int offset, int length) {}

    private final NodeFiles files;
    private final UnsafeBuffer bytes;
    private final Map<Long, Entry> entries = new TreeMap<>();

    Catalog(NodeFiles files) {
        this.files = files;
        bytes = files.readAll(NodeFiles.CATALOG);
        int alignment = bytes.capacity() < HEADER_LENGTH
                ? 0
                : new CatalogHeaderDecoder().wrap(bytes, 0, HEADER_LENGTH, 0).alignment();
        if (!BitUtil.isPowerOfTwo(alignment)) {
            throw damaged(0);
        }
        RecordingDescriptorHeaderDecoder header = new RecordingDescriptorHeaderDecoder();
        for (int offset = HEADER_LENGTH; offset + ENTRY_HEADER_LENGTH <= bytes.capacity(); ) {
            int length = header.wrap(bytes, offset, ENTRY_HEADER_LENGTH, 0).length();
            if (length == 0) {
                break;
            }
            int room = bytes.capacity() - offset - ENTRY_HEADER_LENGTH;
            if (length < RecordingDescriptorDecoder.BLOCK_LENGTH || length > room) {
                throw damaged(offset);
            }
            if (header.stateRaw() == RecordingState.VALID.value()) {
                add(offset, ENTRY_HEADER_LENGTH + length);
            }
            offset += BitUtil.align(ENTRY_HEADER_LENGTH + length, alignment);
        }
    }

    Optional<Recording> find(long recordingId) {
        return Optional.ofNullable(entries.get(recordingId)).map(Entry::recording);
    }

    List<Recording> recordings() {
        return entries.values().stream().map(Entry::recording).toList();
    }

    /** A snapshot's recordings that the catalog lists: the service's, then the consensus module's. */
    List<Recording> recordingsOf(Snapshot snapshot) {
        return Stream.of(snapshot.stateRecordingId(), snapshot.consensusRecordingId())
                .flatMap(id -> find(id).stream())
                .toList();
    }

    /** Checks each entry's checksum, which Aeron does not do. Only for a stopped node: a running one rewrites entries. */
    void requireValid() {
        for (Entry entry : entries.values()) {
            byte[] descriptor = new byte[entry.length - ENTRY_HEADER_LENGTH];
            bytes.getBytes(entry.offset + ENTRY_HEADER_LENGTH, descriptor);
            int recorded = new RecordingDescriptorHeaderDecoder()
                    .wrap(bytes, entry.offset, ENTRY_HEADER_LENGTH, 0)
                    .checksum();
            if (!hasChecksum(descriptor, recorded) && !hasChecksum(reopened(descriptor), recorded)) {
                throw damaged(entry.offset);
            }
        }
    }

    /** Encodes a catalog that lists only the given recordings, with their given stop positions. */
    ByteBuffer rewrite(List<Recording> kept) {
        ExpandableArrayBuffer copy = new ExpandableArrayBuffer();
        copy.putBytes(0, bytes, 0, HEADER_LENGTH);
        int offset = HEADER_LENGTH;
        for (Recording recording :
                kept.stream().sorted(Comparator.comparingLong(Recording::id)).toList()) {
            Entry entry = Objects.requireNonNull(entries.get(recording.id()));
            copy.putBytes(offset, bytes, entry.offset, entry.length);
            new RecordingDescriptorEncoder()
                    .wrap(copy, offset + ENTRY_HEADER_LENGTH)
                    .stopPosition(recording.stop());
            CRC32C checksum = new CRC32C();
            checksum.update(copy.byteArray(), offset + ENTRY_HEADER_LENGTH, entry.length - ENTRY_HEADER_LENGTH);
            new RecordingDescriptorHeaderEncoder().wrap(copy, offset).checksum((int) checksum.getValue());
            offset += entry.length;
        }
        return ByteBuffer.wrap(copy.byteArray(), 0, offset);
    }

    // After a crash, Aeron fills in a recording's stop position but does not update the entry's checksum.
    private static byte[] reopened(byte[] descriptor) {
        new RecordingDescriptorEncoder()
                .wrap(new UnsafeBuffer(descriptor), 0)
                .stopPosition(Recording.OPEN)
                .stopTimestamp(AeronArchive.NULL_TIMESTAMP);
        return descriptor;
    }

    // When Aeron replaces an entry with a shorter one, the checksum does not cover the unused bytes at the end.
    private static boolean hasChecksum(byte[] descriptor, int recorded) {
        for (int length = descriptor.length; length > 0; length -= BitUtil.CACHE_LINE_LENGTH) {
            CRC32C checksum = new CRC32C();
            checksum.update(descriptor, 0, length);
            if ((int) checksum.getValue() == recorded) {
                return true;
            }
        }
        return false;
    }

    private void add(int offset, int length) {
        RecordingDescriptorDecoder descriptor = new RecordingDescriptorDecoder()
                .wrap(bytes, offset + ENTRY_HEADER_LENGTH, RecordingDescriptorDecoder.BLOCK_LENGTH, 0);
        Recording recording = new Recording(
                files,
                descriptor.recordingId(),
                descriptor.startPosition(),
                descriptor.stopPosition(),
                descriptor.initialTermId(),
                descriptor.segmentFileLength(),
                descriptor.termBufferLength(),
                descriptor.mtuLength(),
                descriptor.streamId());
        if (!recording.isPlausible()) {
            throw damaged(offset);
        }
        entries.put(recording.id(), new Entry(recording, offset, length));
    }

    private DamageException damaged(int offset) {
        return new DamageException(files.nameOf(NodeFiles.CATALOG) + ", byte " + offset + ": the catalog is damaged");
    }
}
