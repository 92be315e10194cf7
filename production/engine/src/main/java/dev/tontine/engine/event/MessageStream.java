package dev.tontine.engine.event;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.MessageSink;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.Versions;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** A fixed buffer through which SBE messages pass to a sink, and into a running hash. */
public final class MessageStream {
    public static final int HEADER_LENGTH = MessageHeaderEncoder.ENCODED_LENGTH;

    // Small enough to be hashed while it is still in the nearest cache.
    private static final int CAPACITY = 8 * 1024;
    private static final int ROOM_FOR_A_COMMAND = CAPACITY / 2;

    private final byte[] bytes = new byte[CAPACITY];
    private final UnsafeBuffer buffer = new UnsafeBuffer(bytes);
    private final MessageSink sink;
    private final long schemaBits;
    private int position;
    private int delivered;
    private int hashed;
    private long hash = StreamHash.EMPTY;
    private long count;
    private int lastStart;

    public MessageStream(int schemaId, int schemaVersion, MessageSink sink) {
        this.sink = sink;
        schemaBits = headerOf(schemaId, schemaVersion, 0, 0);
    }

    /** An SBE message header as one little-endian word. */
    public static long headerOf(int schemaId, int schemaVersion, int templateId, int blockLength) {
        return (long) schemaVersion << 48 | (long) schemaId << 32 | (long) templateId << 16 | blockLength;
    }

    /** The array behind {@link #buffer}. */
    public byte[] bytes() {
        // The null check lets the JIT compiler assume that accesses are on the heap: see Bytes.
        return requireNonNull(bytes);
    }

    public UnsafeBuffer buffer() {
        return buffer;
    }

    /**
     * Writes a header and clears the padding. The caller must then write every field.
     *
     * @return the offset of the first field
     */
    public int claim(int templateId, int blockLength) {
        return (int) claimBytes(templateId, blockLength);
    }

    /** {@link #claim}s a message and wraps its encoder. The caller must then write every field. */
    public <E extends MessageEncoderFlyweight> E start(E encoder) {
        encoder.wrap(buffer, claim(encoder.sbeTemplateId(), encoder.sbeBlockLength()));
        return encoder;
    }

    /** {@link #claim}s a message in the protocol's newest version. The caller must then {@link #narrow} it. */
    int claimNewest(int templateId, int blockLength) {
        int at = claim(templateId, blockLength);
        lastStart = at - HEADER_LENGTH;
        buffer.setMemory(at, blockLength, (byte) 0);
        Bytes.putLong(
                bytes(), lastStart, headerOf(MessageHeaderEncoder.SCHEMA_ID, Versions.NEWEST, templateId, blockLength));
        Versions.clearAddedFields(buffer, lastStart);
        return at;
    }

    /** Rewrites the message just written in the oldest version that holds it, so that old events keep their bytes. */
    void narrow() {
        position = lastStart + Versions.narrow(buffer, lastStart, position - lastStart);
    }

    /** {@link #claim}s a message, and returns a {@code long} offset, which {@link Bytes} can use without conversion. */
    long claimBytes(int templateId, int blockLength) {
        assert blockLength % Long.BYTES == 0 && HEADER_LENGTH + blockLength <= CAPACITY;
        if (position > CAPACITY - HEADER_LENGTH - blockLength) {
            reset();
        }
        byte[] bytes = bytes();
        long start = position;
        Bytes.putLong(bytes, start, schemaBits | headerOf(0, 0, templateId, blockLength));
        Bytes.putLong(bytes, start + blockLength, 0);
        position += HEADER_LENGTH + blockLength;
        count++;
        return start + HEADER_LENGTH;
    }

    /** To be called between commands, so that hashing is seldom done in the middle of one. */
    public void keepRoom() {
        if (position > CAPACITY - ROOM_FOR_A_COMMAND) {
            reset();
        }
    }

    /** Passes the sink the messages that it has not yet received. */
    public void flush() {
        int from = delivered;
        if (position > from) {
            delivered = position;
            sink.accept(buffer, from, position - from);
        }
    }

    /** The hash of all messages so far. */
    public long hash() {
        catchUp();
        return hash;
    }

    public long count() {
        return count;
    }

    /** Restores the hash and count from a snapshot. */
    public void resume(long hashSoFar, long countSoFar) {
        hash = hashSoFar;
        count = countSoFar;
    }

    private void reset() {
        flush();
        catchUp();
        position = 0;
        delivered = 0;
        hashed = 0;
    }

    // Hashing is deferred, because reading back bytes that have only just been written stalls the processor.
    private void catchUp() {
        hash = StreamHash.extend(hash, bytes, hashed, position);
        hashed = position;
    }
}
