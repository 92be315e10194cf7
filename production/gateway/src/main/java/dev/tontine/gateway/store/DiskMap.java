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

/** A map of bytes to bytes that takes no heap: a file of records, each a key and its value, and a hashed index of them. */
public final class DiskMap implements AutoCloseable {
    /** The position of a key that has no value. */
    public static final long ABSENT = -1;

    private static final SecureRandom RANDOM = new SecureRandom();

    // The tags of a checkpoint.
    private static final int SEED = 1;
    private static final int LENGTH = 2;
    private static final int TABLES = 3;

    // Firms choose keys, so the hash is seeded with a secret. That also names the files.
    private final long seed;
    private final AppendFile records;
    private final HashTables tables;
    private final Text record = new Text();
    private final HashTables.KeyTest isSought = this::isSoughtAt;
    private Text sought = record;
    private long checkpointed;

    /** Makes an empty one in a directory. */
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

    /** Takes one up as it was at a {@link #checkpoint}, or gives null if its files are gone or short. */
    public static @Nullable DiskMap restore(Path directory, Fields saved) {
        DiskMap map = new DiskMap(directory, saved.number(SEED), saved.number(LENGTH));
        if (map.records.isWhole() && map.tables.restore((int) saved.number(TABLES), map.checkpointed)) {
            map.tables.trim();
            return map;
        }
        map.close();
        return null;
    }

    /** Writes all out, and gives what {@link #restore} needs once its {@link #files} have reached the disk. */
    public Fields checkpoint() {
        records.flush();
        checkpointed = records.length();
        return new Fields().add(SEED, seed).add(LENGTH, checkpointed).add(TABLES, tables.count());
    }

    public List<Path> files() {
        return records.length() == 0 ? List.of() : List.of(records.path(), tables.path);
    }

    /** Gives a key a value, and returns the position of their record. */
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

    /** Sets a text to a key's value, and says whether it has one. An empty value stands for none. */
    public boolean get(Text key, Text value) {
        long position = find(key);
        if (position == ABSENT) {
            return false;
        }
        records.readRecord(position, record);
        return !valueOfRecord(value).isEmpty();
    }

    /** Reads the record at a position, and gives the position of the next. The first is at 0. */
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

    /** Closes it, and deletes its files. */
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
