package dev.tontine.gateway.session;

/**
 * The version of a session's notes, its journal, and the messages derived from its reports. A format's output never
 * changes, since firms keep what they were sent. A login moves to a later format with its first note in that format.
 */
public enum Format {
    /** Text notes, for version 2 of the rules. */
    V1,
    /** Binary notes, from version 3 of the rules. */
    V2;

    public static final Format NEWEST = V2;

    /** The number that stands for the format in a file or a note. */
    public int number() {
        return ordinal() + 1;
    }

    /**
     * The format with a number.
     *
     * @throws IllegalArgumentException if the number is from a later release
     */
    public static Format of(long number) {
        if (number < 1 || number > NEWEST.number()) {
            throw new IllegalArgumentException(
                    "it has format " + number + ", and this release reads up to " + NEWEST.number());
        }
        return values()[(int) number - 1];
    }
}
