package dev.tontine.input;

import static dev.tontine.input.InputException.quote;

import dev.tontine.schema.text.Prices;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file, as people write them: {@code 1,500}, {@code $22.50}, {@code 22,50}. A price such as
 * {@code 1,500} has two readings; the file's other prices decide, and {@link #finish} fails if they do not. A number
 * too large for a {@code long} becomes the largest one.
 */
public final class Numbers {
    private static final int MAX_CHARS = 400;
    private static final int MAX_PLAIN_DIGITS = 18;
    private static final int PRICE_DECIMALS = 6;
    private static final long NOT_PLAIN = -1;
    private static final BigDecimal MAX_LONG = BigDecimal.valueOf(Long.MAX_VALUE);
    private static final Pattern DOLLARS = Pattern.compile("(?i)^([-+(]?)\\h?(?:US\\$|\\$|USD)\\h*|\\h?(?:\\$|USD)$");
    private static final Pattern FULL_WIDTH = Pattern.compile("[０-９．，－]+");
    private static final Pattern ACCOUNTING_MINUS = Pattern.compile("^(?:\\((.*)\\)|(.*)-)$");
    private static final Pattern SIGNED = Pattern.compile("([-+]?)(.*?\\d.*?)([eE][-+]\\d\\d)?");
    private static final Pattern WITH_POINT = Pattern.compile("([1-9]\\d{0,2}(?:[,'’\\h]\\d{3})+|\\d*)(?:\\.(\\d*))?");
    private static final Pattern WITH_COMMA = Pattern.compile("([1-9]\\d{0,2}(?:[.'’\\h]\\d{3})+|\\d*)(?:,(\\d+))?");

    private final String source;
    private final boolean semicolons;
    private long line;
    private boolean pointSeen;
    private boolean commaSeen;
    private @Nullable InputException pointGuessError;
    private @Nullable InputException commaGuessError;

    /** A reader for one file. Semicolons between its cells suggest that it uses decimal commas. */
    public Numbers(String source, boolean semicolons) {
        this.source = source;
        this.semicolons = semicolons;
    }

    /** Sets the line number for errors in the numbers that follow. */
    public void onLine(long lineNumber) {
        line = lineNumber;
    }

    /** Reads a whole number. */
    public long whole(String text) {
        long plain = plainDigits(text, 0, text.length());
        if (plain != NOT_PLAIN) {
            return plain;
        }
        Readings readings = Readings.of(text, text, "a whole number");
        BigDecimal number = readings.likeliest();
        if (readings.differ() && text.contains(".")) {
            if (!semicolons && !commaSeen) {
                throw new InputException(quote(text) + " is ambiguous; write a whole number with no point, such as "
                        + readings.withComma());
            }
            number = readings.commaFirst();
        }
        return exact(number, text, "is not a whole number");
    }

    /** Reads dollars, as millionths of a dollar. */
    public long priceMicros(String text) {
        long plain = plainPrice(text);
        if (plain != NOT_PLAIN) {
            return plain;
        }
        BigDecimal dollars =
                decimal(Readings.of(DOLLARS.matcher(text).replaceFirst("$1"), text, "a price such as 22.50"), text);
        return exact(dollars.movePointRight(PRICE_DECIMALS), text, "is finer than a millionth of a dollar");
    }

    /** Reads a decimal number that is not a price. */
    public BigDecimal decimal(String text) {
        return decimal(Readings.of(text, text, "a number"), text);
    }

    private BigDecimal decimal(Readings readings, String text) {
        pointSeen |= readings.withComma() == null;
        commaSeen |= readings.withPoint() == null;
        return readings.differ() ? choose(text, readings) : readings.likeliest();
    }

    /** Fails if an ambiguous price was read in a way that the rest of the file does not support. */
    public void finish() {
        boolean undecided = semicolons && !pointSeen && !commaSeen;
        if (pointGuessError != null && (commaSeen || undecided)) {
            throw pointGuessError;
        }
        if (commaGuessError != null && (pointSeen || undecided)) {
            throw commaGuessError;
        }
    }

    private BigDecimal choose(String text, Readings readings) {
        boolean decimalComma = text.contains(",") && (commaSeen || (semicolons && !pointSeen));
        if (decimalComma && commaGuessError == null) {
            commaGuessError = ambiguous(text);
        } else if (!decimalComma && pointGuessError == null) {
            pointGuessError = ambiguous(text);
        }
        return decimalComma ? readings.commaFirst() : readings.likeliest();
    }

    private InputException ambiguous(String text) {
        String digits = text.replaceAll("[^\\d.,]", "");
        return new InputException("the price " + quote(text) + " is ambiguous in this file; write "
                        + digits.replaceAll("[.,]", "") + " or " + digits + "0")
                .at(source, line);
    }

    /**
     * The fast path for digits and a point. It declines three decimals, where the point could be a thousands separator.
     */
    private long plainPrice(String text) {
        int point = text.indexOf('.');
        int decimals = text.length() - point - 1;
        if (point < 0 || point > MAX_PLAIN_DIGITS - PRICE_DECIMALS || decimals > PRICE_DECIMALS || decimals == 3) {
            return NOT_PLAIN;
        }
        long dollars = plainDigits(text, 0, point);
        long fraction = plainDigits(text, point + 1, text.length());
        if (dollars == NOT_PLAIN || fraction == NOT_PLAIN) {
            return NOT_PLAIN;
        }
        for (int i = decimals; i < PRICE_DECIMALS; i++) {
            fraction *= 10;
        }
        pointSeen = true;
        return dollars * Prices.DOLLAR + fraction;
    }

    private static long plainDigits(String text, int start, int end) {
        if (start == end || end - start > MAX_PLAIN_DIGITS) {
            return NOT_PLAIN;
        }
        long number = 0;
        for (int i = start; i < end; i++) {
            char c = text.charAt(i);
            if (c < '0' || c > '9') {
                return NOT_PLAIN;
            }
            number = number * 10 + (c - '0');
        }
        return number;
    }

    private static long exact(BigDecimal number, String text, String problem) {
        if (number.stripTrailingZeros().scale() > 0) {
            throw new InputException(quote(text) + " " + problem);
        }
        return number.min(MAX_LONG).max(MAX_LONG.negate()).longValueExact();
    }

    /** A text's value if its decimal mark is a point, and if it is a comma. At least one of the two is not null. */
    private record Readings(
            @Nullable BigDecimal withPoint, @Nullable BigDecimal withComma, BigDecimal likeliest) {
        static Readings of(String bare, String typed, String wanted) {
            Matcher signed = SIGNED.matcher(ACCOUNTING_MINUS
                    .matcher(toHalfWidth(bare).replace('−', '-'))
                    .replaceFirst("-$1$2"));
            if (bare.length() <= MAX_CHARS && signed.matches()) {
                BigDecimal withPoint = read(signed, WITH_POINT);
                BigDecimal withComma = read(signed, WITH_COMMA);
                BigDecimal likeliest = withPoint != null ? withPoint : withComma;
                if (likeliest != null) {
                    return new Readings(withPoint, withComma, likeliest);
                }
            }
            throw new InputException(quote(typed) + " is not " + wanted);
        }

        /** East Asian keyboards type full-width digits and marks. */
        private static String toHalfWidth(String text) {
            return FULL_WIDTH
                    .matcher(text)
                    .replaceAll(wide -> Normalizer.normalize(wide.group(), Normalizer.Form.NFKC));
        }

        private static @Nullable BigDecimal read(Matcher signed, Pattern style) {
            Matcher parts = style.matcher(signed.group(2));
            if (!parts.matches()) {
                return null;
            }
            String fraction = parts.group(2) == null ? "" : parts.group(2);
            String exponent = signed.group(3) == null ? "" : signed.group(3);
            return new BigDecimal(signed.group(1) + parts.group(1).replaceAll("\\D", "") + "." + fraction + exponent);
        }

        BigDecimal commaFirst() {
            return withComma != null ? withComma : likeliest;
        }

        boolean differ() {
            return commaFirst().compareTo(likeliest) != 0;
        }
    }
}
