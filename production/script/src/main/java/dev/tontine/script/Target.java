package dev.tontine.script;

import org.agrona.DirectBuffer;

/**
 * Where a script's commands go: an engine in this process, or a cluster. Commands are answered in the order sent,
 * at once or later, but always on the caller's thread and inside a call of one of these methods.
 */
public interface Target {
    /** Sets the receiver of the answers to the commands that follow. */
    void answerTo(Answers answers);

    /**
     * Sends a command, whose bytes are valid only until this returns. A target that pipelines waits here while too
     * many are unanswered. The sender and time come from {@code as} and {@code clock} lines, so a cluster can ignore
     * them once it has called {@link Script#requireNoDirectives}.
     */
    void send(Sender sender, long timeNs, DirectBuffer command, int offset, int length);

    /** Runs the phase changes that are due by a time. The call is answered as a command is. */
    default void advanceTo(long timeNs) {
        throw new UnsupportedOperationException("this target keeps its own clock");
    }

    /** Returns once every command is answered. */
    default void awaitAnswers() {}

    /** Takes the answers. Each call is about the oldest command that is not yet answered. */
    interface Answers {
        /** Takes one or more of the command's events, whole and end to end. */
        void onEvents(DirectBuffer events, int offset, int length);

        /** Marks the end of the command's events. It is called once for each command, even if there were none. */
        void onAnswered();
    }
}
