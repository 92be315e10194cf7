package dev.tontine.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;

/** Input that cannot be read. The message is for the user: the file, the place in it, and the cause. */
public final class InputException extends RuntimeException {
    private static final int MAX_QUOTED_CHARS = 60;

    private final boolean hasLocation;

    /** An error with no location yet. The caller that knows the location adds it with {@link #at} or {@link #in}. */
    public InputException(String cause) {
        this(cause, false);
    }

    private InputException(String message, boolean hasLocation) {
        super(message);
        this.hasLocation = hasLocation;
    }

    /** Describes a failed read in terms that a user understands. */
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

    /** Quotes a user's text for a message, shortened if it is long, and with control characters replaced. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + "'";
    }

    /** Adds the file and line to the message, unless it has a location already. */
    public InputException at(String source, long line) {
        return in(source + ", line " + line);
    }

    /** Adds a file or other location to the message, unless it has one already. */
    public InputException in(String location) {
        return hasLocation ? this : new InputException(location + ": " + getMessage(), true);
    }
}
