package dev.tontine.client;

/** The venue could not be reached, refused the login or ended it. The message says which, in words for a person. */
public class TontineException extends RuntimeException {
    /**
     * Makes one.
     *
     * @param message what went wrong
     */
    public TontineException(String message) {
        super(message);
    }

    /**
     * Makes one with a cause.
     *
     * @param message what went wrong
     * @param cause what lay behind it
     */
    public TontineException(String message, Throwable cause) {
        super(message, cause);
    }
}
