package dev.tontine.gateway.store;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Text;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** An off-heap map from bytes to bytes: a file of key-value records, and a hash index of them. */
public final class DiskMap implements AutoCloseable {
    /** The position of a key that has no value. */
    public static final long ABSENT = -1;

    private static final SecureRandom RANDOM = new SecureRandom();

    // The tags of a checkpoint.
    private static final int SEED = 1;
    private static final int LENGTH = 2;
    private static final int TABLES = 3;

    // Firms choose the keys, so the hash has a secret seed. The seed also names the files.
    private final long seed;
    private final AppendFile records;
    private final HashTables tables;
    private final Text record = new Text();
    private final HashTables.KeyTest isSought = this::isSoughtAt;
    private Text sought = record;
    private long checkpointed;

    /** Creates an empty map with its files in {@code directory}. */
    public DiskMap(Path directory) {
        this(directory, RANDOM.nextLong(), 0);
    }

    private DiskMap(Path directory, long seed, long length) {
        this.seed = seed;
        String name = HexFormat.of().toHexDigits(seed);
        records = new AppendFile(directory.resolve(name + ".records"), length);
        tables = new HashTables(directory.resolve(name + ".hashes"));
        checkpointed = length;
    }

    /** Reopens a map as it was at a {@link #checkpoint}, or returns null if its files are missing or short. */
    public static @Nullable DiskMap restore(Path directory, Fields saved) {
        DiskMap map = new DiskMap(directory, saved.number(SEED), saved.number(LENGTH));
        if (map.records.isComplete() && map.tables.restore((int) saved.number(TABLES), map.checkpointed)) {
            map.tables.trim();
            return map;
        }
        map.close();
        return null;
    }

    /** Flushes the map, and returns what {@link #restore} needs once the {@link #files} are synced. */
    public Fields checkpoint() {
        records.flush();
        checkpointed = records.length();
        return new Fields().add(SEED, seed).add(LENGTH, checkpointed).add(TABLES, tables.count());
    }

    public List<Path> files() {
        return records.length() == 0 ? List.of() : List.of(records.path(), tables.path);
    }

    /** Sets a key's value, and returns the position of the new record. */
    public long put(Text key, Text value) {
        long position = records.appendRecord(record.clear()
                .appendBinary(key.length(), Short.BYTES)
                .append(key)
                .append(value));
        sought = key;
        tables.put(key.hash(seed), position, checkpointed, isSought);
        return position;
    }

    /** The position of a key's latest record, or {@link #ABSENT}. */
    public long find(Text key) {
        sought = key;
        return tables.find(key.hash(seed), isSought);
    }

    /** Reads a key's value, and returns whether it has one. An empty value counts as none. */
    public boolean get(Text key, Text value) {
        long position = find(key);
        if (position == ABSENT) {
            return false;
        }
        records.readRecord(position, record);
        return !valueOfRecord(value).isEmpty();
    }

    /** Reads the record at a position, and returns the position of the next. The first record is at 0. */
    public long read(long position, Text key, Text value) {
        long next = records.readRecord(position, record);
        key.clear().append(record.array(), Short.BYTES, keyLength());
        valueOfRecord(value);
        return next;
    }

    /** Where the last record ends. */
    public long length() {
        return records.length();
    }

    /** Closes the map and deletes its files. */
    public void delete() {
        close();
        files().forEach(Disk::delete);
    }

    @Override
    public void close() {
        CloseHelper.closeAll(records, tables);
    }

    private boolean isSoughtAt(long position) {
        records.readRecord(position, record);
        return Arrays.equals(
                record.array(), Short.BYTES, Short.BYTES + keyLength(), sought.array(), 0, sought.length());
    }

    private Text valueOfRecord(Text value) {
        int start = Short.BYTES + keyLength();
        return value.clear().append(record.array(), start, record.length() - start);
    }

    private int keyLength() {
        return (int) record.binaryAt(0, Short.BYTES);
    }
}
