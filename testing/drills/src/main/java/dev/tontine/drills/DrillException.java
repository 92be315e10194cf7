package dev.tontine.drills;

/** The cluster did not do what a drill, or the demo, requires of it. The message says what, in words for a person. */
public final class DrillException extends RuntimeException {
    public DrillException(String message) {
        super(message);
    }
}
