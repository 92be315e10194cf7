package dev.tontine.gateway.session;

/**
 * The version of a session's notes, of its journal, and of the messages that its reports give. What a format gives never
 * changes, since firms hold what was sent. A login moves to a later one with its first note in it.
 */
public enum Format {
    /** Notes of text, under rules 2. */
    V1,
    /** Binary notes, from rules 3. */
    V2;

    public static final Format NEWEST = V2;

    /** The number that stands for it in a file or a note. */
    public int number() {
        return ordinal() + 1;
    }

    /**
     * Reads a number.
     *
     * @throws IllegalArgumentException if it is from a later release
     */
    public static Format of(long number) {
        if (number < 1 || number > NEWEST.number()) {
            throw new IllegalArgumentException(
                    "it has format " + number + ", and this release reads up to " + NEWEST.number());
        }
        return values()[(int) number - 1];
    }
}
