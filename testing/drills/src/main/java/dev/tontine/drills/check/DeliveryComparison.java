package dev.tontine.drills.check;

import dev.tontine.drills.load.Journal;
import dev.tontine.drills.load.Journal.Entry;
import java.util.Optional;

/** Compares the reports or answers that a client received with those that it should have, up to the first difference. */
final class DeliveryComparison implements AutoCloseable {
    private final String noun;
    private final Journal.Reader given;
    private Optional<String> difference = Optional.empty();
    private long lastDue;

    DeliveryComparison(String noun, Journal.Reader given) {
        this.noun = noun;
        this.given = given;
    }

    void onDue(Entry due) {
        lastDue = due.number();
        if (difference.isPresent()) {
            return;
        }
        Entry next = given.next().orElse(null);
        if (next == null || next.number() > due.number()) {
            difference = Optional.of(noun + " " + due.number() + (next == null ? " never came" : " was skipped"));
        } else if (next.number() < due.number()) {
            difference = Optional.of(repeated(next));
        } else if (!next.equals(due)) {
            difference = Optional.of(noun + " " + due.number() + " differs from the replay");
        }
    }

    /** The first difference, once nothing more is due. */
    Optional<String> finish() {
        return difference.or(() -> given.next().map(this::surplus));
    }

    @Override
    public void close() {
        given.close();
    }

    private String surplus(Entry entry) {
        return entry.number() <= lastDue ? repeated(entry) : noun + " " + entry.number() + " came, but has no cause";
    }

    private String repeated(Entry entry) {
        return noun + " " + entry.number() + " came twice";
    }
}
