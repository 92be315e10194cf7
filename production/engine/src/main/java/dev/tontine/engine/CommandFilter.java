package dev.tontine.engine;

/** Is asked before each command of a batch, once the sink has had all the events of the one before. */
@FunctionalInterface
public interface CommandFilter {

    /** Whether to apply the command that lies here in the batch's array. */
    boolean admits(int offset, int length);
}
