package dev.tontine.archive.store;

/** Receives a tool's remarks and progress, which are separate from its result. */
@FunctionalInterface
public interface Notes {
    /** Ignores everything. */
    Notes NONE = text -> {};

    /** Receives a remark, such as that the log has an unconfirmed tail. */
    void note(String text);

    /** Called after every few megabytes of a pass over the log. */
    default void progress(long doneBytes, long totalBytes) {}
}
