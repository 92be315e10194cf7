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
 * One file of a login's journal: a checkpoint, an empty record, then its reports from a number on. The bytes follow from
 * the log alone, so any two copies differ only in length, and a session and a peer may write the same ones at once.
 */
public final class Segment {
    /** A record opens with its length and its CRC-32C. */
    static final int HEAD_LENGTH = 2 * Integer.BYTES;

    static final Pattern NAME =
            Pattern.compile("([A-Za-z0-9][A-Za-z0-9._-]{0,40})\\.([0-8]\\d{18})-[0-9a-f]{8}\\.journal");

    final String name;
    final String key;
    final Path file;

    private final long firstReport;
    private final AtomicLong length = new AtomicLong();

    /** Names a file, whose name must be one of ours. */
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

    /** The key in a name that is known to be a segment's. */
    static String keyIn(String name) {
        return name.substring(0, name.lastIndexOf('.', name.lastIndexOf('.') - 1));
    }

    static String nameOf(String key, long firstReport, int checkpointChecksum) {
        return String.format(Locale.ROOT, "%s.%019d-%08x.journal", key, firstReport, checkpointChecksum);
    }

    /** It takes in the length, so that a run of zeros is no record. */
    static int checksumOf(CRC32C checksum, byte[] bytes, int offset, int length) {
        checksum.reset();
        checksum.update(bytes, offset, length);
        return (int) checksum.getValue() ^ ~length;
    }

    /** What tells it from the login's other segments. */
    public String id() {
        return name.substring(key.length() + 1, name.lastIndexOf('.'));
    }

    public long firstReport() {
        return firstReport;
    }

    /** How much of it is here, from its start. The last record may be in part. */
    public long length() {
        return length.get();
    }

    void write(FileChannel channel, long position, Text bytes) {
        Disk.write(channel, position, bytes);
        extendTo(position + bytes.length());
    }

    /** Adds a piece of a peer's copy, which must start no later than this one ends. */
    public void write(long position, Text piece) throws IOException {
        try (FileChannel channel = Disk.open(file)) {
            write(channel, position, piece);
        }
    }

    /** Cuts off what a crash or damage has left unsound, before anything else uses it. */
    void measure() throws IOException {
        length.set(Files.size(file));
        try (RecordReader reader = new RecordReader(this, 0);
                FileChannel channel = Disk.open(file)) {
            long sound = 0;
            while (reader.next() != null) {
                sound = reader.position();
            }
            if (sound < length()) {
                ServerLog.warn(file + " is unsound from byte " + sound + ", and is cut there");
                channel.truncate(sound);
                length.set(sound);
            }
        }
    }

    private void extendTo(long end) {
        length.accumulateAndGet(end, Math::max);
    }
}
