package dev.tontine.desk;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tontine.input.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of an operator's command. Its names are those of the JSON.
 *
 * @param message in words for a person
 * @param reason the word for a reject
 * @param nearest the known name that an unknown one most likely stands for
 * @param cancelled how many orders went
 * @param pending how many more go once their routed shares are answered for
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Result(
        boolean ok,
        String message,
        @Nullable String reason,
        @Nullable String nearest,
        @Nullable Long cancelled,
        @Nullable Long pending) {
    /** One that did what was asked. */
    public static Result done(String message) {
        return new Result(true, message, null, null, null, null);
    }

    /** One that changed nothing. */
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
