package dev.tontine.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;

/** Input that cannot be read. The message is for the user: the file, the place in it, and the cause. */
public final class InputException extends RuntimeException {
    private static final int MAX_QUOTED_CHARS = 60;

    private final boolean placed;

    /** A fault whose place is added by whoever knows it, with {@link #at} or {@link #in}. */
    public InputException(String cause) {
        this(cause, false);
    }

    private InputException(String message, boolean placed) {
        super(message);
        this.placed = placed;
    }

    /** Puts a failed read in the user's words. */
    public static InputException of(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return new InputException("no such file");
        }
        if (failure instanceof AccessDeniedException) {
            return new InputException("permission denied");
        }
        if (failure instanceof EOFException) {
            return new InputException("the gzip data is truncated");
        }
        String prefix = failure instanceof ZipException ? "the gzip data is damaged: " : "";
        return new InputException(prefix + failure.getMessage());
    }

    /** Quotes a user's text for a message: cut short if it is long, and with nothing that a terminal would obey. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + "'";
    }

    /** Names the file and line, unless the place is named already. */
    public InputException at(String source, long line) {
        return in(source + ", line " + line);
    }

    /** Names the file or a place in it, unless the place is named already. */
    public InputException in(String place) {
        return placed ? this : new InputException(place + ": " + getMessage(), true);
    }
}
