package dev.tontine.server;

/** A node or a local cluster could not do what was asked. The message says why, in words for a person. */
public final class ServerException extends RuntimeException {
    /** Makes one. */
    public ServerException(String message) {
        super(message);
    }

    /** Makes one that says what was being done, and then what went wrong. */
    public ServerException(String doing, Throwable cause) {
        super(doing + ": " + ServerLog.describe(cause), cause);
    }
}
