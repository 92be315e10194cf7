package dev.tontine.script;

/** Writes a count with its noun, for messages. */
public final class Plural {
    private Plural() {}

    /** Such as "1 order" or "2 orders". */
    public static String of(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
