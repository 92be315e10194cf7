package dev.tontine.gateway.wire;

import java.util.function.IntPredicate;

/**
 * The fields, such as EncodedText, whose length is in the field before and which may hold any byte. QuickFIX/J takes
 * quadratic time over them, so we have it read them as text.
 */
final class RawData {
    private static final int SIGNATURE = 89;
    private static final int SIGNATURE_LENGTH = 93;
    private static final int TRAILER_LENGTH = "10=000|".length();
    private static final int MOST_DIGITS = 9;
    private static final int NO_NUMBER = -1;

    private RawData() {}

    /** The message with a space for each separator within raw data, which would otherwise be read as more fields. */
    static String asText(String message, IntPredicate isRawData) {
        char[] mended = null;
        int bodyEnd = message.length() - TRAILER_LENGTH;
        int tagBefore = NO_NUMBER;
        int valueBefore = 0;
        for (int at = 0; at < bodyEnd; ) {
            int value = message.indexOf('=', at) + 1;
            int end = message.indexOf(Fields.SOH, value);
            int tag = number(message, at, value - 1);
            if (tagBefore == (tag == SIGNATURE ? SIGNATURE_LENGTH : tag - 1) && isRawData.test(tag)) {
                int dataEnd = value + number(message, valueBefore, at - 1);
                if (dataEnd > end && dataEnd < bodyEnd && message.charAt(dataEnd) == Fields.SOH) {
                    mended = mended == null ? message.toCharArray() : mended;
                    for (; end < dataEnd; end = message.indexOf(Fields.SOH, end + 1)) {
                        mended[end] = ' ';
                    }
                }
            }
            tagBefore = tag;
            valueBefore = value;
            at = end + 1;
        }
        return mended == null ? message : new String(mended);
    }

    private static int number(String text, int from, int to) {
        int number = to > from && to - from <= MOST_DIGITS ? 0 : NO_NUMBER;
        for (int at = from; at < to && number != NO_NUMBER; at++) {
            int digit = text.charAt(at) - '0';
            number = digit >= 0 && digit <= 9 ? 10 * number + digit : NO_NUMBER;
        }
        return number;
    }
}
