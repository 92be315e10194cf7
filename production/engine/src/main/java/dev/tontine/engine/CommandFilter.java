package dev.tontine.engine;

/** Is called before each command of a batch, once the sink has received all the events of the previous command. */
@FunctionalInterface
public interface CommandFilter {

    /** Whether to apply the command at this offset and length in the batch's array. */
    boolean admits(int offset, int length);
}
