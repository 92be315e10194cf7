package dev.tontine.gateway.session;

import dev.tontine.gateway.store.AppendFile;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Text;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.agrona.CloseHelper;

/**
 * The sent messages of one journal segment: a file of their contents, and an index in sequence-number order. A sequence
 * reset starts a new run of the index, whose entries may point to contents that are already stored.
 */
final class SentLog implements AutoCloseable {
    // An index entry has the content's position, the time, the sequence number and the flags.
    private static final int TIME_AT = 6;
    private static final int NUMBER_AT = 12;
    private static final int FLAGS_AT = 16;
    private static final int ENTRY_LENGTH = 18;

    // The tags of a local checkpoint.
    private static final int NAME = 1;
    private static final int CONTENTS_LENGTH = 2;
    private static final int ENTRIES = 3;
    private static final int RUN_START = 4;

    private final String name;
    private final AppendFile contents;
    private final AppendFile index;
    private final Text bytes = new Text();
    private long runStart;

    SentLog(Path directory, String name) {
        this(directory, new Fields().add(NAME, name));
    }

    /** Reopens a log as it was at a {@link #checkpoint}. */
    SentLog(Path directory, Fields saved) {
        name = saved.require(NAME);
        contents = new AppendFile(directory.resolve(name + ".sent"), saved.number(CONTENTS_LENGTH));
        index = new AppendFile(directory.resolve(name + ".index"), saved.number(ENTRIES) * ENTRY_LENGTH);
        runStart = saved.number(RUN_START);
    }

    Fields checkpoint() {
        contents.flush();
        index.flush();
        return new Fields()
                .add(NAME, name)
                .add(CONTENTS_LENGTH, length())
                .add(ENTRIES, entries())
                .add(RUN_START, runStart);
    }

    boolean isComplete() {
        return contents.isComplete() && index.isComplete();
    }

    Stream<Path> files() {
        return Stream.of(contents, index).filter(file -> file.length() > 0).map(AppendFile::path);
    }

    /** Where the next content goes. */
    long length() {
        return contents.length();
    }

    long entries() {
        return index.length() / ENTRY_LENGTH;
    }

    /** Stores a message's content with a flag that the caller defines, and returns its position. */
    long store(Outbound content, boolean wholeEcho, boolean marked) {
        content.appendTo(bytes.clear().append(marked ? 'Y' : 'N'), wholeEcho);
        return contents.appendRecord(bytes);
    }

    /** Reads the content at a message's position, and returns the flag that it was stored with. */
    boolean load(SentMessage message) {
        message.length = (int) (contents.readRecord(message.position, bytes) - message.position);
        message.content.read(bytes, 1);
        return bytes.charAt(0) == 'Y';
    }

    /** Indexes a content under a sequence number, which must be the highest of the run. */
    void index(int number, long position, long timeMs, int flags) {
        index.append(bytes.clear()
                .appendBinary(position, TIME_AT)
                .appendBinary(timeMs, NUMBER_AT - TIME_AT)
                .appendBinary(number, FLAGS_AT - NUMBER_AT)
                .appendBinary(flags, ENTRY_LENGTH - FLAGS_AT));
    }

    /** Starts a new run at a sequence reset. Earlier entries can no longer be found by number. */
    void startRun() {
        runStart = entries();
    }

    /** The first entry of the run with this sequence number or a higher one, or {@link #entries} if there is none. */
    long ceiling(int number) {
        long low = runStart;
        long high = entries();
        // Numbers rise by at least one, and nearly always by exactly one, so this guess is usually right.
        long guess = low == high ? low : Math.max(low, high - 1 - (numberOf(high - 1) - number));
        if (guess >= high || numberOf(guess) >= number) {
            return Math.min(guess, high);
        }
        for (low = guess; low < high; ) {
            long middle = (low + high) >>> 1;
            if (numberOf(middle) < number) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Reads an entry, without its content. */
    SentMessage read(long entry, SentMessage into) {
        into.number = numberOf(entry);
        into.position = bytes.binaryAt(0, TIME_AT);
        into.timeMs = bytes.binaryAt(TIME_AT, NUMBER_AT - TIME_AT);
        into.flags = (int) bytes.binaryAt(FLAGS_AT, ENTRY_LENGTH - FLAGS_AT);
        return into;
    }

    /** Empties the log and deletes its files. It may be used again. */
    void delete() {
        contents.delete();
        index.delete();
        runStart = 0;
    }

    @Override
    public void close() {
        CloseHelper.closeAll(contents, index);
    }

    private int numberOf(long entry) {
        return (int) index.read(entry * ENTRY_LENGTH, ENTRY_LENGTH, bytes).binaryAt(NUMBER_AT, FLAGS_AT - NUMBER_AT);
    }
}
