package dev.tontine.node.support;

/** A node or a local cluster could not do what was asked. The message says why, in words for a person. */
public final class NodeException extends RuntimeException {
    /** Makes one. */
    public NodeException(String message) {
        super(message);
    }

    /** Makes one that says what was being done, and then what went wrong. */
    public NodeException(String doing, Throwable cause) {
        super(doing + ": " + NodeLog.describe(cause), cause);
    }
}
