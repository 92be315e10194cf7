package dev.tontine.script;

/** The kinds of step in a compiled script. Each comment says what the step's bytes hold. */
enum Step {
    /** The source line of the next command or clock step. */
    TEXT,
    /** An expectation of the next command or clock step, as a normalised line. */
    EXPECTATION,
    /** A command. */
    COMMAND,
    /** A command whose firm is assumed. */
    COMMAND_OF_ASSUMED_FIRM,
    /** A command that declares a firm on its first use. */
    DECLARATION,
    /** A time in nanoseconds. */
    CLOCK,
    /** An {@code as} line, normalised. */
    SENDER;

    private static final Step[] ALL = values();

    static Step of(int ordinal) {
        return ALL[ordinal];
    }
}
