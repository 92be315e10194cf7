package dev.tontine.archive.store;

/** Takes what a person should know about a run, apart from its result. */
@FunctionalInterface
public interface Notes {
    /** Ignores everything. */
    Notes NONE = text -> {};

    /** Takes a remark, such as that the log has an unconfirmed tail. */
    void note(String text);

    /** Called after every few megabytes of a pass over the log. */
    default void progress(long doneBytes, long totalBytes) {}
}
