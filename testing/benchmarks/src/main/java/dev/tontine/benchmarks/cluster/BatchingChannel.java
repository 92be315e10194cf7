package dev.tontine.benchmarks.cluster;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.GatheringByteChannel;
import java.nio.channels.SocketChannel;

/** Buffers writes to a socket until they are flushed. Philadelphia by itself makes a system call for each message. */
final class BatchingChannel implements GatheringByteChannel {
    // More than the messages that any session has in flight.
    private static final int CAPACITY = 256 * 1024;

    private final ByteBuffer batch = ByteBuffer.allocateDirect(CAPACITY);
    private final SocketChannel socket;

    BatchingChannel(SocketChannel socket) throws IOException {
        this.socket = socket;
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
    }

    /** Makes one write if anything is buffered, and returns whether the buffer is now empty. */
    boolean flush() throws IOException {
        if (batch.position() > 0) {
            socket.write(batch.flip());
            batch.compact();
        }
        return batch.position() == 0;
    }

    @Override
    public int write(ByteBuffer source) {
        int length = source.remaining();
        batch.put(source);
        return length;
    }

    @Override
    public long write(ByteBuffer[] sources, int offset, int count) {
        long length = 0;
        for (int i = offset; i < offset + count; i++) {
            length += write(sources[i]);
        }
        return length;
    }

    @Override
    public long write(ByteBuffer[] sources) {
        return write(sources, 0, sources.length);
    }

    @Override
    public boolean isOpen() {
        return socket.isOpen();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
