package dev.tontine.server;

/** A server or a local cluster could not do what was asked. The message is for an operator. */
public final class ServerException extends RuntimeException {
    public ServerException(String message) {
        super(message);
    }

    /** The message says what was being done, and then what went wrong. */
    public ServerException(String doing, Throwable cause) {
        super(doing + ": " + ServerLog.describe(cause), cause);
    }
}
