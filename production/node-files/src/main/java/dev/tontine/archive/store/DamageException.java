package dev.tontine.archive.store;

/** Recorded bytes are wrong or missing. The message names the file and the place. */
public final class DamageException extends RuntimeException {
    public DamageException(String message) {
        super(message);
    }
}
