package dev.tontine.cli;

/** What the process's exit status means. */
public final class ExitStatus {
    /** All went well. */
    public static final int OK = 0;

    /** The command ran, and a check failed. */
    public static final int CHECK_FAILED = 1;

    /** The arguments or the input cannot be read. */
    public static final int BAD_INPUT = 2;

    /** The command could not do its work. */
    public static final int FAILED = 3;

    /** The output's reader went away: the status that a shell gives a process that SIGPIPE ended. */
    public static final int CLOSED_PIPE = 141;

    private ExitStatus() {}
}
