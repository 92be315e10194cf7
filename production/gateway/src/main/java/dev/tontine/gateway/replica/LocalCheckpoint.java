package dev.tontine.gateway.replica;

import dev.tontine.gateway.journal.ReportPosition;
import dev.tontine.gateway.journal.ReportReader;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.store.Disk;
import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Text;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A session's state at a position in its journal, so that a restart replays only what follows. It is private to this
 * gateway, and refers to the files beside it. A checkpoint that is missing, corrupt or of another version is ignored.
 */
final class LocalCheckpoint {
    /** The version of this file and of those beside it. Raise it with any change to their layout. */
    private static final int VERSION = 2;

    private static final String FILE = "checkpoint";

    // The tags of the checkpoint's head.
    private static final int VERSION_TAG = 1;
    private static final int SEGMENT = 2;
    private static final int FORMAT = 3;
    private static final int GROUP_START = 4;
    private static final int LAST_REPORT = 5;

    private LocalCheckpoint() {}

    /** Writes a checkpoint. It replaces the previous one once all the files that it refers to are synced. */
    static void write(Storage storage, Path directory, SessionState state, ReportPosition position) {
        Text text = new Text();
        Lines.InText.appendTo(
                text,
                new Fields()
                        .add(VERSION_TAG, VERSION)
                        .add(SEGMENT, position.segment().id())
                        .add(FORMAT, position.format().number())
                        .add(GROUP_START, position.groupStart())
                        .add(LAST_REPORT, position.lastReport()));
        state.saveLocal(line -> Lines.InText.appendTo(text, line));
        text.appendBinary(checksumOf(text, text.length()), Integer.BYTES);
        List<Path> files = state.files();
        storage.background().execute(() -> {
            if (files.stream().allMatch(Disk::force)) {
                replace(directory.resolve(FILE), text);
            }
        });
    }

    /** Loads the checkpoint into a new state. Returns a reader at its position, or null if the state is unusable. */
    static @Nullable ReportReader read(Path directory, List<Segment> segments, SessionState state) {
        Text text = contentOf(directory.resolve(FILE));
        int end = text.length() - Integer.BYTES;
        if (end <= 0 || text.binaryAt(end, Integer.BYTES) != checksumOf(text, end)) {
            return null;
        }
        Lines lines = new Lines.InText(text);
        Fields head = lines.next();
        ReportReader reader = segments.stream()
                .filter(segment -> head.number(VERSION_TAG) == VERSION && head.is(SEGMENT, segment.id()))
                .findAny()
                .map(segment -> ReportReader.at(new ReportPosition(
                        segment, Format.of(head.number(FORMAT)), head.number(GROUP_START), head.number(LAST_REPORT))))
                .orElse(null);
        if (reader != null && !state.restoreLocal(lines)) {
            reader.close();
            return null;
        }
        return reader;
    }

    /** Deletes every file in a session's directory except {@code kept} and, optionally, the checkpoint. */
    static void deleteAllBut(Path directory, List<Path> kept, boolean keepsCheckpoint) {
        for (File file : Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0])) {
            if (!kept.contains(file.toPath())
                    && !(keepsCheckpoint && file.getName().equals(FILE))) {
                Disk.delete(file.toPath());
            }
        }
    }

    private static void replace(Path file, Text text) {
        Path next = file.resolveSibling(FILE + ".tmp");
        try (FileChannel channel = Disk.open(next)) {
            Disk.write(channel.truncate(0), 0, text);
            Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Text contentOf(Path file) {
        try {
            byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
            return new Text().append(bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long checksumOf(Text text, int length) {
        CRC32C checksum = new CRC32C();
        checksum.update(text.array(), 0, length);
        return checksum.getValue();
    }
}
