package dev.tontine.desk;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tontine.input.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of an operator's command. The components' names are the keys of {@code --json}.
 *
 * @param message in words for a person
 * @param reason a code for why the command was refused
 * @param nearest the known name that an unknown one most likely stands for
 * @param cancelled how many orders were cancelled
 * @param pending how many more will be cancelled once other venues answer for their routed shares
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Result(
        boolean ok,
        String message,
        @Nullable String reason,
        @Nullable String nearest,
        @Nullable Long cancelled,
        @Nullable Long pending) {
    /** A command that succeeded. */
    public static Result done(String message) {
        return new Result(true, message, null, null, null, null);
    }

    /** A command that was refused, and changed nothing. */
    public static Result refused(String reason, String message) {
        return new Result(false, message, reason, null, null, null);
    }

    static Result unknown(String kind, String name, List<String> known) {
        return new Result(
                false,
                String.valueOf(Words.unknown(kind, name, known).getMessage()),
                "unknown-" + kind,
                Words.nearest(name, known).orElse(null),
                null,
                null);
    }
}
