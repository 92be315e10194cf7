package dev.tontine.transport;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the values of settings. Each method refuses a bad one with an IllegalArgumentException that says why. */
public final class Values {
    private static final Pattern DURATION = Pattern.compile("([0-9]{1,9})\\s*(ms|s|m|min|h)");
    private static final int MAX_TYPO_DISTANCE = 2;

    private Values() {}

    /** Reads yes or no, in any of their usual spellings. */
    public static boolean yesOrNo(String text) {
        return switch (normalise(text)) {
            case "yes", "on", "true" -> true;
            case "no", "off", "false" -> false;
            default -> throw new IllegalArgumentException("'" + text + "' is not yes or no");
        };
    }

    /** Reads a whole number within bounds. */
    public static int integer(String text, int lowest, int highest) {
        if (text.matches("[0-9]{1,9}") && Integer.parseInt(text) >= lowest && Integer.parseInt(text) <= highest) {
            return Integer.parseInt(text);
        }
        throw new IllegalArgumentException("'" + text + "' is not a whole number from " + lowest + " to " + highest);
    }

    /** Reads a time such as {@code 500ms}, {@code 5s}, {@code 15m} or {@code 1h}. */
    public static Duration duration(String text) {
        Matcher parts = DURATION.matcher(normalise(text));
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a time such as 500ms, 5s, 15m or 1h");
        }
        long amount = Long.parseLong(parts.group(1));
        return switch (parts.group(2)) {
            case "ms" -> Duration.ofMillis(amount);
            case "s" -> Duration.ofSeconds(amount);
            case "h" -> Duration.ofHours(amount);
            default -> Duration.ofMinutes(amount);
        };
    }

    /** Reads one of the given enum constants, spelled as by {@link #word}. */
    public static <E extends Enum<E>> E choice(String text, List<E> choices) {
        List<String> words = choices.stream().map(Values::word).toList();
        int index = words.indexOf(normalise(text));
        if (index < 0) {
            throw new IllegalArgumentException("'" + text + "' is unknown; " + suggest(normalise(text), words));
        }
        return choices.get(index);
    }

    /** Spells a constant as people write it: {@code drop-copy}. */
    public static String word(Enum<?> constant) {
        return normalise(constant.name());
    }

    static String normalise(String word) {
        return word.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String suggest(String word, List<String> known) {
        return known.stream()
                .filter(candidate -> Math.abs(candidate.length() - word.length()) <= MAX_TYPO_DISTANCE)
                .filter(candidate -> editDistance(word, candidate) <= MAX_TYPO_DISTANCE)
                .min(Comparator.comparingInt(candidate -> editDistance(word, candidate)))
                .map(candidate -> "did you mean '" + candidate + "'?")
                .orElseGet(() -> "use one of " + String.join(", ", known));
    }

    // Written here so that the SDK brings no text library with it.
    private static int editDistance(String from, String to) {
        int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = costs[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = costs[j + 1];
                costs[j + 1] = Math.min(replaced, Math.min(diagonal, costs[j]) + 1);
            }
        }
        return costs[to.length()];
    }
}
