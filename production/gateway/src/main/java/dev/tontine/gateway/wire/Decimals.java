package dev.tontine.gateway.wire;

import dev.tontine.schema.text.Prices;

/** Prices and quantities as FIX writes them, exactly: never through floating point. */
public final class Decimals {
    /** The result for text that is not a decimal, is finer than a millionth, or is 10^12 or more. */
    public static final long UNREADABLE = Long.MIN_VALUE;

    private static final long ONE = Prices.DOLLAR;
    private static final int DECIMALS = 6;
    private static final long TOO_LARGE = 1_000_000_000_000L;

    private Decimals() {}

    /** Reads a decimal as millionths. */
    public static long parse(String text) {
        return parse(text, 0, text.length());
    }

    static long parse(CharSequence text, int from, int to) {
        boolean negative = from < to && text.charAt(from) == '-';
        long whole = 0;
        long fraction = 0;
        long unit = ONE;
        boolean afterPoint = false;
        boolean hasDigit = false;
        for (int i = negative ? from + 1 : from; i < to; i++) {
            int digit = text.charAt(i) - '0';
            if (text.charAt(i) == '.' && !afterPoint) {
                afterPoint = true;
                continue;
            }
            unit = afterPoint ? unit / 10 : unit;
            whole = afterPoint ? whole : 10 * whole + digit;
            if (digit < 0 || digit > 9 || whole >= TOO_LARGE || (unit == 0 && digit > 0)) {
                return UNREADABLE;
            }
            fraction += afterPoint ? digit * unit : 0;
            hasDigit = true;
        }
        return hasDigit ? (negative ? -1 : 1) * (whole * ONE + fraction) : UNREADABLE;
    }

    /** Writes millionths with no trailing zeros. */
    public static String format(long millionths) {
        return append(new Text(), millionths).toString();
    }

    static Text append(Text to, long millionths) {
        if (millionths < 0) {
            to.append('-');
        }
        to.appendNumber(Math.abs(millionths / ONE));
        long fraction = Math.abs(millionths % ONE);
        int decimals = DECIMALS;
        for (; fraction != 0 && fraction % 10 == 0; decimals--) {
            fraction /= 10;
        }
        return fraction == 0 ? to : to.append('.').appendDigits(fraction, decimals);
    }
}
