package dev.tontine.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Matches the words that people type against those that a format knows. */
public final class Words {
    private static final int MAX_WORD_CHARS = 40;
    private static final int MAX_LISTED = 20;

    private Words() {}

    /** Whether a character is white space, counting the no-break and zero-width spaces that pasted text brings. */
    public static boolean isSpace(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
    }

    /** A text with no white space of any kind at its ends. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Normalises a word to lower case with hyphens: {@code Short_Exempt} becomes {@code short-exempt}. */
    public static String normal(String word) {
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if ((c < 'a' || c > 'z') && c != '-') {
                return trim(word).toLowerCase(Locale.ROOT).replaceAll("[\\h_\\p{Pd}]+", "-");
            }
        }
        return word;
    }

    /** An enum value as formats spell it: {@code PRE_OPEN} is {@code pre-open}. */
    public static String of(Enum<?> value) {
        return normal(value.name());
    }

    /** The known word that a misspelt word most likely stands for, if any is close. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        if (word.length() > MAX_WORD_CHARS) {
            return Optional.empty();
        }
        String typed = normal(word);
        DamerauLevenshteinDistance distance = new DamerauLevenshteinDistance();
        int tolerance = typed.length() < 5 ? 1 : 2;
        return known.stream()
                .filter(candidate -> distance.apply(typed, normal(candidate)) <= tolerance)
                .min(Comparator.comparing(candidate -> distance.apply(typed, normal(candidate))))
                .or(() -> known.stream()
                        .filter(candidate -> abbreviates(candidate, typed) || abbreviates(typed, candidate))
                        .findFirst());
    }

    /** Whether one word is another with letters left out, as {@code qty} is of {@code quantity}. */
    private static boolean abbreviates(String brief, String full) {
        if (brief.length() < 3 || !full.startsWith(brief.substring(0, 1))) {
            return false;
        }
        int matched = 0;
        for (int i = 0; i < full.length() && matched < brief.length(); i++) {
            matched += full.charAt(i) == brief.charAt(matched) ? 1 : 0;
        }
        return matched == brief.length();
    }

    /**
     * The error for an unknown word, which suggests the nearest known word or else lists the choices.
     *
     * @param kind what it should have been, such as {@code command}
     */
    public static InputException unknown(String kind, String word, Collection<String> known) {
        String choices = known.size() <= MAX_LISTED ? "; use one of " + String.join(", ", known) : "";
        String advice = nearest(word, known)
                .map(near -> "; did you mean '" + near + "'?")
                .orElse(choices);
        return new InputException("unknown " + kind + " " + InputException.quote(word) + advice);
    }
}
