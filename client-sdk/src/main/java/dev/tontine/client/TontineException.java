package dev.tontine.client;

/** The venue could not be reached, refused the login or ended it. The message says which, in words for a person. */
public class TontineException extends RuntimeException {
    /** Creates the exception, with a message that says what went wrong. */
    public TontineException(String message) {
        super(message);
    }

    /** Creates the exception, with a message and the underlying cause. */
    public TontineException(String message, Throwable cause) {
        super(message, cause);
    }
}
