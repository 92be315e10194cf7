package dev.tontine.drills.check;

import dev.tontine.drills.load.Journal;
import dev.tontine.drills.load.Journal.Entry;
import java.util.Optional;

/**
 * Compares the commands that a client sent with those that a log applies for it, up to the first difference.
 *
 * <p>The log numbers a login's commands consecutively. So a lost command shows as the next command's bytes under its number, and a repeated command as the previous command's bytes.
 */
final class CommandComparison implements AutoCloseable {
    private final Journal.Reader sent;
    private Optional<Entry> matched = Optional.empty();
    private Optional<String> difference = Optional.empty();

    CommandComparison(Journal.Reader sent) {
        this.sent = sent;
    }

    void onLogged(Entry logged) {
        if (difference.isPresent()) {
            return;
        }
        Optional<Entry> expected = sent.next();
        if (expected.equals(Optional.of(logged))) {
            matched = expected;
        } else if (hasSameBytes(matched, logged)) {
            difference = Optional.of("command " + matched.orElseThrow().number() + " is in the log twice");
        } else if (hasSameBytes(sent.next(), logged)) {
            difference = expected.map(CommandComparison::missing);
        } else {
            difference = Optional.of("command " + logged.number() + " in the log is not what was sent");
        }
    }

    /** The first difference, once the log has ended. A command that was never answered need not be in it. */
    Optional<String> finish(long lastAnswered) {
        return difference.or(() ->
                sent.next().filter(entry -> entry.number() <= lastAnswered).map(CommandComparison::missing));
    }

    @Override
    public void close() {
        sent.close();
    }

    private static boolean hasSameBytes(Optional<Entry> entry, Entry other) {
        return entry.isPresent() && entry.get().fingerprint() == other.fingerprint();
    }

    private static String missing(Entry entry) {
        return "command " + entry.number() + " is missing from the log";
    }
}
