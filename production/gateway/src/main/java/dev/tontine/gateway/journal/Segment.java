package dev.tontine.gateway.journal;

import dev.tontine.gateway.store.Disk;
import dev.tontine.gateway.wire.Text;
import dev.tontine.server.ServerLog;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * One file of a login's journal: a checkpoint, an empty record, then consecutive reports. The bytes depend only on the
 * cluster's log, so copies differ only in length, and a session and a peer may write the same bytes concurrently.
 */
public final class Segment {
    /** A record starts with its length and its CRC-32C. */
    static final int HEAD_LENGTH = 2 * Integer.BYTES;

    static final Pattern NAME =
            Pattern.compile("([A-Za-z0-9][A-Za-z0-9._-]{0,40})\\.([0-8]\\d{18})-[0-9a-f]{8}\\.journal");

    final String name;
    final String key;
    final Path file;

    private final long firstReport;
    private final AtomicLong length = new AtomicLong();

    /** The file's name must match {@link #NAME}. */
    Segment(Path file) {
        this.file = file;
        name = String.valueOf(file.getFileName());
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            throw new IllegalArgumentException(name + " is no journal");
        }
        key = parts.group(1);
        firstReport = Long.parseLong(parts.group(2));
    }

    /** The journal key in a segment's file name. */
    static String keyIn(String name) {
        return name.substring(0, name.lastIndexOf('.', name.lastIndexOf('.') - 1));
    }

    static String nameOf(String key, long firstReport, int checkpointChecksum) {
        return String.format(Locale.ROOT, "%s.%019d-%08x.journal", key, firstReport, checkpointChecksum);
    }

    /** A record's checksum. It includes the length, so that a run of zeros is not a valid record. */
    static int checksumOf(CRC32C checksum, byte[] bytes, int offset, int length) {
        checksum.reset();
        checksum.update(bytes, offset, length);
        return (int) checksum.getValue() ^ ~length;
    }

    /** The part of the file name that distinguishes this segment from the login's others. */
    public String id() {
        return name.substring(key.length() + 1, name.lastIndexOf('.'));
    }

    public long firstReport() {
        return firstReport;
    }

    /** How many bytes of the segment are on this gateway. The last record may be incomplete. */
    public long length() {
        return length.get();
    }

    void write(FileChannel channel, long position, Text bytes) {
        Disk.write(channel, position, bytes);
        length.accumulateAndGet(position + bytes.length(), Math::max);
    }

    /** Writes a chunk of a peer's copy. The chunk must not start beyond this copy's end. */
    public void write(long position, Text chunk) throws IOException {
        try (FileChannel channel = Disk.open(file)) {
            write(channel, position, chunk);
        }
    }

    /** Truncates the file at its first torn or corrupt record. Call it before any other use of the segment. */
    void truncateAtDamage() throws IOException {
        length.set(Files.size(file));
        try (RecordReader reader = new RecordReader(this, 0);
                FileChannel channel = Disk.open(file)) {
            long validLength = 0;
            while (reader.next() != null) {
                validLength = reader.position();
            }
            if (validLength < length()) {
                ServerLog.warn(file + " is unsound from byte " + validLength + ", and is cut there");
                channel.truncate(validLength);
                length.set(validLength);
            }
        }
    }
}
