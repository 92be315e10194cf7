package dev.tontine.node.snapshot;

import dev.tontine.engine.MessageSink;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/** How a {@link Rebuild} hands over a snapshot: the service's recording, a {@link Summary}, and the module's recording. */
final class SnapshotPipe {
    private static final int END_OF_RECORDING = -1;
    private static final int BUFFER_BYTES = 1 << 16;

    private SnapshotPipe() {}

    /** The term, time, event count and hashes of the rebuilt state. */
    record Summary(long term, long timeNs, long eventCount, long eventHash, long stateHash) {}

    static final class Writer implements MessageSink {
        private final DataOutputStream out;
        private final ExpandableArrayBuffer copy = new ExpandableArrayBuffer();

        Writer(OutputStream stream) {
            out = new DataOutputStream(new BufferedOutputStream(stream, BUFFER_BYTES));
        }

        @Override
        public void accept(DirectBuffer record, int offset, int length) {
            copy.putBytes(0, record, offset, length);
            try {
                out.writeInt(length);
                out.write(copy.byteArray(), 0, length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        void endRecording() throws IOException {
            out.writeInt(END_OF_RECORDING);
            out.flush();
        }

        void write(Summary summary) throws IOException {
            out.writeLong(summary.term);
            out.writeLong(summary.timeNs);
            out.writeLong(summary.eventCount);
            out.writeLong(summary.eventHash);
            out.writeLong(summary.stateHash);
        }
    }

    static final class Reader {
        private final DataInputStream in;
        private final ExpandableArrayBuffer record = new ExpandableArrayBuffer();

        Reader(InputStream stream) {
            in = new DataInputStream(new BufferedInputStream(stream, BUFFER_BYTES));
        }

        /** Waits for the first bytes, which come only once the state is rebuilt, and returns whether there are any. */
        boolean awaitStart() throws IOException {
            in.mark(1);
            boolean started = in.read() >= 0;
            in.reset();
            return started;
        }

        /** Passes each record of the next recording to a sink. */
        void copyRecording(MessageSink sink) throws IOException {
            for (int length = in.readInt(); length != END_OF_RECORDING; length = in.readInt()) {
                record.checkLimit(length);
                in.readFully(record.byteArray(), 0, length);
                sink.accept(record, 0, length);
            }
        }

        Summary summary() throws IOException {
            return new Summary(in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readLong());
        }
    }
}
