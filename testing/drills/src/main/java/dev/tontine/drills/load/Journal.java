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

/** The files in which a client records what it sent and received, in order. Files suit a run of any length. */
public enum Journal {
    /** Each command that the SDK accepted, by request number. */
    COMMANDS,
    /** Each request that the SDK reported as answered. */
    ANSWERS,
    /** When each answer came: the entry's fingerprint is the time by {@link System#nanoTime}. */
    ANSWER_TIMES,
    /** Each report that the SDK delivered, by report number. */
    REPORTS;

    /** A request or report number, and a hash of the message. */
    public record Entry(long number, long fingerprint) {
        private static final long FNV_BASIS = 0xcbf29ce484222325L;
        private static final long FNV_PRIME = 0x100000001b3L;

        public static Entry ofCommand(long request, DirectBuffer command, int offset, int length) {
            return new Entry(request, hash(FNV_BASIS, command, offset, length));
        }

        /** The entry for an answer, which has only a number. */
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

    /** Starts a login's journal of this kind in a directory. */
    public Writer write(Path dir, LoadLogin login) {
        try {
            Files.createDirectories(dir);
            return new Writer(new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file(dir, login)))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Opens a login's journal of this kind. */
    public Reader read(Path dir, LoadLogin login) {
        try {
            return new Reader(
                    new DataInputStream(new BufferedInputStream(Files.newInputStream(file(dir, login)))),
                    size(dir, login));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** How many entries a login's journal of this kind has. */
    public long size(Path dir, LoadLogin login) {
        return file(dir, login).toFile().length() / (2 * Long.BYTES);
    }

    private Path file(Path dir, LoadLogin login) {
        return dir.resolve(login.login() + "." + name().toLowerCase(Locale.ROOT));
    }

    /** Appends entries, which are flushed when it is closed. */
    public static final class Writer implements AutoCloseable {
        private final DataOutputStream out;

        private Writer(DataOutputStream out) {
            this.out = out;
        }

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
