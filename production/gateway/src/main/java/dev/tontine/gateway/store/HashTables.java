package dev.tontine.gateway.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.IoUtil;

/**
 * The index of a {@link DiskMap}: open-addressed tables in one mapped file. When a table is full a larger one is added,
 * so nothing is ever rehashed. A slot holds the top bits of a key's hash and its record's position, or 0 if empty.
 */
final class HashTables implements AutoCloseable {
    private static final int FIRST_BITS = 12;
    private static final int MAX_BITS = 26;
    private static final int BITS_PER_TABLE = 2;
    private static final int POSITION_BITS = 40;
    private static final long POSITION_MASK = (1L << POSITION_BITS) - 1;

    final Path path;

    private final List<MappedByteBuffer> tables = new ArrayList<>();
    private long mappedBytes;
    private int usedInNewest;

    /** Tells whether the record at a position has the key that is sought. */
    interface KeyTest {
        boolean isAt(long position);
    }

    HashTables(Path path) {
        this.path = path;
    }

    int count() {
        return tables.size();
    }

    /**
     * Maps the first {@code count} tables as they were when the records had this length, and returns whether they all
     * exist. Emptying the later slots breaks no probe sequence, since a key's sequence has only slots filled before its
     * own.
     */
    boolean restore(int count, long recordsLength) {
        long fileLength = path.toFile().length();
        while (tables.size() < count) {
            addTable();
        }
        for (int at = 0; count > 0 && at < newest().capacity(); at += Long.BYTES) {
            long slot = newest().getLong(at);
            if (slot != 0 && positionIn(slot) >= recordsLength) {
                newest().putLong(at, 0);
            } else if (slot != 0) {
                usedInNewest++;
            }
        }
        return mappedBytes <= fileLength;
    }

    /** The position of the latest record with a key, or {@link DiskMap#ABSENT}. */
    long find(long hash, KeyTest key) {
        long found = DiskMap.ABSENT;
        for (int i = tables.size() - 1; i >= 0 && found == DiskMap.ABSENT; i--) {
            MappedByteBuffer table = tables.get(i);
            for (int at = home(table, hash); table.getLong(at) != 0; at = next(table, at)) {
                long slot = table.getLong(at);
                if (mayMatch(slot, hash) && positionIn(slot) > found && key.isAt(positionIn(slot))) {
                    found = positionIn(slot);
                }
            }
        }
        return found;
    }

    /** Indexes a record, reusing the slot of an earlier record with its key unless the last checkpoint needs it. */
    void put(long hash, long position, long checkpointed, KeyTest key) {
        // A table is full at five eighths.
        if (tables.isEmpty() || usedInNewest >= newest().capacity() / Long.BYTES / 8 * 5) {
            addTable();
        }
        MappedByteBuffer table = newest();
        int at = home(table, hash);
        long slot = table.getLong(at);
        while (slot != 0 && !(mayMatch(slot, hash) && positionIn(slot) >= checkpointed && key.isAt(positionIn(slot)))) {
            at = next(table, at);
            slot = table.getLong(at);
        }
        usedInNewest += slot == 0 ? 1 : 0;
        table.putLong(at, (hash & ~POSITION_MASK) | (position + 1));
    }

    @Override
    public void close() {
        tables.forEach(IoUtil::unmap);
        tables.clear();
    }

    private void addTable() {
        long length = (long) Long.BYTES << Math.min(MAX_BITS, FIRST_BITS + BITS_PER_TABLE * tables.size());
        try (FileChannel file = Disk.open(path)) {
            MappedByteBuffer table = file.map(FileChannel.MapMode.READ_WRITE, mappedBytes, length);
            table.order(ByteOrder.LITTLE_ENDIAN);
            tables.add(table);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        mappedBytes += length;
        usedInNewest = 0;
    }

    /** Cuts off any tables that were begun after the checkpoint. */
    void trim() {
        try (FileChannel file = Disk.open(path)) {
            file.truncate(mappedBytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private MappedByteBuffer newest() {
        return tables.get(tables.size() - 1);
    }

    private static int home(MappedByteBuffer table, long hash) {
        return (int) hash * Long.BYTES & (table.capacity() - 1);
    }

    private static int next(MappedByteBuffer table, int at) {
        return (at + Long.BYTES) & (table.capacity() - 1);
    }

    private static boolean mayMatch(long slot, long hash) {
        return (slot ^ hash) >>> POSITION_BITS == 0;
    }

    private static long positionIn(long slot) {
        return (slot & POSITION_MASK) - 1;
    }
}
