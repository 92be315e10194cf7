package dev.tontine.schema.text;

import java.math.BigDecimal;

/** Converts between dollars as text and prices, which are whole millionths of a dollar. */
public final class Prices {
    /** One dollar. */
    public static final long DOLLAR = 1_000_000;

    /** One cent. */
    public static final long CENT = 10_000;

    /** An optional price that is absent. */
    public static final long ABSENT = Long.MIN_VALUE;

    private static final int DECIMALS = 6;

    private Prices() {}

    /**
     * Converts dollars, such as {@code 22.50}, exactly to millionths of a dollar.
     *
     * @throws IllegalArgumentException if the text is not a plain decimal, is finer than a millionth, or is too large
     */
    public static long parse(String dollars) {
        if (!dollars.matches("-?(\\d{1,12}(\\.\\d*)?|\\.\\d+)")) {
            throw new IllegalArgumentException("'" + dollars + "' is not a price such as 22.50");
        }
        try {
            return new BigDecimal(dollars).movePointRight(DECIMALS).longValueExact();
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException("'" + dollars + "' is finer than a millionth of a dollar", e);
        }
    }

    /**
     * Formats a price in dollars, with two decimals or as many more as it needs: {@code 22.50}, {@code 9.005}.
     * {@link #ABSENT} gives {@code none}.
     */
    public static String format(long priceMicros) {
        if (priceMicros == ABSENT) {
            return "none";
        }
        BigDecimal dollars = BigDecimal.valueOf(priceMicros, DECIMALS).stripTrailingZeros();
        return dollars.setScale(Math.max(2, dollars.scale())).toPlainString();
    }
}
