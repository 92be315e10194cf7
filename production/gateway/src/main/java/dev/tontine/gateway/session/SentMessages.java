package dev.tontine.gateway.session;

import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The messages sent since the last sequence reset, on disk, for the journal's newest segment and the one before. It
 * also tracks how many the firm has confirmed, so that a reset loses no fill.
 */
public final class SentMessages implements AutoCloseable {
    /** How many of the latest unconfirmed messages are carried into a new segment. */
    private static final int MAX_CARRIED = 1_000_000;

    // The tags of a checkpoint.
    private static final int NEXT = 20;
    private static final int CONFIRMED = 21;
    private static final int LAST_SURVIVOR = 22;
    private static final int RUN = 23;
    private static final int FLAGS = 24;
    private static final int HAS_PREVIOUS = 25;
    private static final int SEGMENT_START = 26;
    private static final int CARRIED = 27;

    private final Path directory;
    private final SentMessage scratch = new SentMessage();
    private SentLog log;
    private @Nullable SentLog previous;
    private int next = 1;
    private int confirmed;
    private int lastSurvivor;

    /** The first sequence number of this segment. Of the earlier messages, the log has only those that were carried. */
    private int segmentStart = 1;

    /** Counts the sequence resets, to tell one run of numbers from another. */
    private long run;

    private long bytesAdded;

    SentMessages(Path directory, String name) {
        this.directory = directory;
        log = new SentLog(directory, name);
    }

    /** The sequence number of the next message. */
    public int next() {
        return next;
    }

    /** Whether a reset now would send anything again. */
    boolean hasUnconfirmed() {
        return lastSurvivor > confirmed;
    }

    /** Records that the firm has received the messages up to a sequence number. */
    void confirm(long number) {
        confirmed = (int) Math.max(confirmed, Math.min(number, next - 1L));
    }

    /** Records that the firm has received the messages created before a time. */
    void confirmMadeBefore(long timeMs) {
        long first = log.ceiling(confirmed + 1);
        for (long entry = log.entries() - 1; entry >= first; entry--) {
            if (log.read(entry, scratch).timeMs < timeMs) {
                confirm(scratch.number);
                return;
            }
        }
    }

    /** How many bytes have been stored since this object was created. */
    long bytesAdded() {
        return bytesAdded;
    }

    SentLog log() {
        return log;
    }

    /** Stores a message's content, as {@link SentLog#store} does. */
    long store(Outbound content, boolean wholeEcho, boolean marked) {
        long position = log.store(content, wholeEcho, marked);
        bytesAdded += log.length() - position;
        return position;
    }

    /** Assigns the next sequence number to a stored content. */
    void number(long position, long timeMs, int flags) {
        lastSurvivor = (flags & SentMessage.SURVIVES_RESET) != 0 ? next : lastSurvivor;
        log.index(next++, position, timeMs, flags);
    }

    /** Reads the first stored message with this sequence number or a higher one, and returns whether there is one. */
    public boolean readFrom(int number, SentMessage into) {
        SentLog source = log;
        long entry = log.ceiling(number);
        if (number < segmentStart && previous != null) {
            long earlier = previous.ceiling(number);
            int carried = entry < log.entries() ? log.read(entry, into).number : Integer.MAX_VALUE;
            if (earlier < previous.entries() && previous.read(earlier, into).number < carried) {
                source = previous;
                entry = earlier;
            }
        }
        if (entry == source.entries()) {
            return false;
        }
        source.load(source.read(entry, into));
        return true;
    }

    /**
     * Captures the latest {@code max} messages that a reset would send again. The result visits them, without their
     * contents, and still works after the reset.
     */
    Consumer<Consumer<SentMessage>> unconfirmed(int max) {
        long first = hasUnconfirmed() ? log.ceiling(confirmed + 1) : log.entries();
        long end = hasUnconfirmed() ? log.ceiling(lastSurvivor + 1) : first;
        return action -> {
            long surplus = end - first <= max ? 0 : countSurvivors(first, end) - max;
            for (long entry = first; entry < end; entry++) {
                if (log.read(entry, scratch).has(SentMessage.SURVIVES_RESET) && surplus-- <= 0) {
                    action.accept(scratch);
                }
            }
        };
    }

    /** Resets the sequence numbers to 1. */
    void reset() {
        log.startRun();
        deletePrevious();
        next = 1;
        segmentStart = 1;
        confirmed = 0;
        lastSurvivor = 0;
        run++;
    }

    /** Forgets every message, and continues from a sequence number. */
    void discard(int nextNumber) {
        log.delete();
        next = nextNumber;
    }

    Fields addTo(Fields head) {
        return head.add(NEXT, next)
                .add(CONFIRMED, confirmed)
                .add(LAST_SURVIVOR, lastSurvivor)
                .add(RUN, run);
    }

    /** Whether a checkpoint's head has the sequence numbers. A short checkpoint has none. */
    static boolean isIn(Fields head) {
        return head.has(NEXT);
    }

    /** Starts a new segment's log from a checkpoint's head. The last log is kept unless the numbers have been reset. */
    void startSegment(String name, Fields head) {
        deletePrevious();
        if (isIn(head) && head.number(RUN) == run && log.entries() > 0) {
            previous = log;
        } else {
            log.delete();
        }
        log = new SentLog(directory, name);
        restoreHead(head);
        segmentStart = next;
    }

    /** Writes the messages that a new segment must carry. */
    public void saveUnconfirmed(Consumer<Fields> checkpoint) {
        unconfirmed(MAX_CARRIED).accept(message -> {
            log.load(message);
            checkpoint.accept(new Fields()
                    .add(CARRIED, message.number)
                    .add(FLAGS, message.flags)
                    .add(Tag.SENDING_TIME, message.timeMs));
            message.content.save(checkpoint);
        });
        checkpoint.accept(new Fields().add(CARRIED, 0));
    }

    public void restoreUnconfirmed(Lines checkpoint) {
        for (Fields head = checkpoint.next(); head.number(CARRIED) > 0; head = checkpoint.next()) {
            int number = (int) head.number(CARRIED);
            int flags = (int) head.number(FLAGS);
            long timeMs = head.number(Tag.SENDING_TIME);
            log.index(number, log.store(scratch.content.restore(checkpoint), true, false), timeMs, flags);
        }
    }

    /** Flushes the files, and writes their lengths to a local checkpoint. */
    void saveLocal(Consumer<Fields> checkpoint) {
        checkpoint.accept(addTo(new Fields()).add(SEGMENT_START, segmentStart).flag(HAS_PREVIOUS, previous != null));
        logs().forEach(each -> checkpoint.accept(each.checkpoint()));
    }

    /** Reopens the files from a local checkpoint, and returns whether they are complete. */
    boolean restoreLocal(Lines checkpoint) {
        Fields head = checkpoint.next();
        restoreHead(head);
        segmentStart = (int) head.number(SEGMENT_START);
        boolean hasPrevious = head.isSet(HAS_PREVIOUS);
        log = new SentLog(directory, checkpoint.next());
        previous = hasPrevious ? new SentLog(directory, checkpoint.next()) : null;
        return logs().allMatch(SentLog::isComplete);
    }

    public Stream<Path> files() {
        return logs().flatMap(SentLog::files);
    }

    @Override
    public void close() {
        logs().forEach(SentLog::close);
    }

    private void restoreHead(Fields head) {
        next = (int) Math.max(1, head.number(NEXT));
        confirmed = (int) head.number(CONFIRMED);
        lastSurvivor = (int) head.number(LAST_SURVIVOR);
        run = head.number(RUN);
    }

    private long countSurvivors(long first, long end) {
        return LongStream.range(first, end)
                .filter(entry -> log.read(entry, scratch).has(SentMessage.SURVIVES_RESET))
                .count();
    }

    private Stream<SentLog> logs() {
        return Stream.concat(Stream.of(log), Stream.ofNullable(previous));
    }

    private void deletePrevious() {
        if (previous != null) {
            previous.delete();
            previous = null;
        }
    }
}
