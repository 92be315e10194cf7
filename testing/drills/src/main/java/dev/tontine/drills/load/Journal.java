package dev.tontine.drills.load;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;

/** The files in which a client notes what it did and saw, in order. Being files, they suit a run of any length. */
public enum Journal {
    /** Each command that the SDK took, by request number. */
    COMMANDS,
    /** Each request that the SDK called answered. */
    ANSWERS,
    /** When each of those answers came: the entry's fingerprint is the time by {@link System#nanoTime}. */
    ANSWER_TIMES,
    /** Each report that the SDK delivered, by report number. */
    REPORTS;

    /** A number, and a hash of what it was the number of. */
    public record Entry(long number, long fingerprint) {
        private static final long FNV_BASIS = 0xcbf29ce484222325L;
        private static final long FNV_PRIME = 0x100000001b3L;

        /** The entry for a command. */
        public static Entry ofCommand(long request, DirectBuffer command, int offset, int length) {
            return new Entry(request, hash(FNV_BASIS, command, offset, length));
        }

        /** The entry for an answer, which is no more than its number. */
        public static Entry ofAnswer(long request) {
            return new Entry(request, 0);
        }

        /** The entry for a report, which covers its cause and time as well as its event. */
        public static Entry ofReport(
                long number, long request, long timeNs, DirectBuffer event, int offset, int length) {
            return new Entry(number, hash(mix(mix(FNV_BASIS, request), timeNs), event, offset, length));
        }

        private static long hash(long start, DirectBuffer bytes, int offset, int length) {
            long hash = start;
            for (int i = 0; i < length; i++) {
                hash = mix(hash, Byte.toUnsignedLong(bytes.getByte(offset + i)));
            }
            return hash;
        }

        private static long mix(long hash, long value) {
            return (hash ^ value) * FNV_PRIME;
        }
    }

    /** Starts a seat's journal of this kind in a directory. */
    public Writer write(Path dir, LoadLogin seat) {
        try {
            Files.createDirectories(dir);
            return new Writer(new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file(dir, seat)))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Opens a seat's journal of this kind. */
    public Reader read(Path dir, LoadLogin seat) {
        Path file = file(dir, seat);
        try {
            long entries = Files.size(file) / (2 * Long.BYTES);
            return new Reader(new DataInputStream(new BufferedInputStream(Files.newInputStream(file))), entries);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path file(Path dir, LoadLogin seat) {
        return dir.resolve(seat.login() + "." + name().toLowerCase(Locale.ROOT));
    }

    /** Appends entries. They are on disk once it is closed. */
    public static final class Writer implements AutoCloseable {
        private final DataOutputStream out;

        private Writer(DataOutputStream out) {
            this.out = out;
        }

        /** Appends one. */
        public void add(Entry entry) {
            try {
                out.writeLong(entry.number());
                out.writeLong(entry.fingerprint());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() {
            CloseHelper.close(out);
        }
    }

    /** Reads entries from the first. */
    public static final class Reader implements AutoCloseable {
        private final DataInputStream in;
        private final long size;
        private long read;

        private Reader(DataInputStream in, long size) {
            this.in = in;
            this.size = size;
        }

        /** How many entries the journal has in all. */
        public long size() {
            return size;
        }

        /** The next entry, or empty at the end. */
        public Optional<Entry> next() {
            if (read == size) {
                return Optional.empty();
            }
            read++;
            try {
                return Optional.of(new Entry(in.readLong(), in.readLong()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() {
            CloseHelper.close(in);
        }
    }
}
