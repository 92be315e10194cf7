package dev.tontine.gateway.simulation;

import static org.assertj.core.api.Assertions.fail;

import java.util.Set;

/** A FIX message as text, with a bar for each SOH. */
record FixMessage(String text) {
    static final char SOH = '\u0001';

    private static final int TRAILER_LENGTH = "10=000|".length();
    private static final Set<String> SESSION_TYPES = Set.of("0", "1", "2", "3", "4", "5", "A");
    // A resend changes BodyLength, CheckSum, PossDupFlag, SendingTime and OrigSendingTime.
    private static final Set<String> RESEND_TAGS = Set.of("9", "10", "43", "52", "122");

    /** Frames fields that start with MsgType, each ended by a bar. */
    static FixMessage encode(String beginString, String fields) {
        String text = "8=" + beginString + "|9=" + fields.length() + "|" + fields;
        return new FixMessage(text + trailerOf(text, text.length()));
    }

    /** Takes the first message off a stream, or gives null if it is not all there. */
    static FixMessage takeFrom(StringBuilder stream) {
        int lengthTag = stream.indexOf("|9=");
        int body = lengthTag < 0 ? 0 : stream.indexOf("|", lengthTag + 1) + 1;
        int trailer = body == 0 ? 0 : body + Integer.parseInt(stream, lengthTag + "|9=".length(), body - 1, 10);
        if (body == 0 || stream.length() < trailer + TRAILER_LENGTH) {
            return null;
        }
        String text = stream.substring(0, trailer + TRAILER_LENGTH);
        stream.delete(0, text.length());
        if (!text.startsWith("8=FIX.4.") || !text.endsWith(trailerOf(text, trailer))) {
            fail("a garbled message: " + text);
        }
        return new FixMessage(text);
    }

    /** A tag's first value, or an empty string. */
    String get(int tag) {
        String opening = "|" + tag + "=";
        int start = text.indexOf(opening);
        return start < 0 ? "" : text.substring(start + opening.length(), text.indexOf('|', start + 1));
    }

    int getInt(int tag) {
        return Integer.parseInt(get(tag));
    }

    boolean is(int tag, String value) {
        return get(tag).equals(value);
    }

    String type() {
        return get(35);
    }

    int number() {
        return getInt(34);
    }

    boolean isSessionLevel() {
        return SESSION_TYPES.contains(type());
    }

    /** The fields that a resend must not change. */
    String content() {
        StringBuilder content = new StringBuilder(text.length());
        for (int start = 0, end; start < text.length(); start = end) {
            end = text.indexOf('|', start) + 1;
            if (!RESEND_TAGS.contains(text.substring(start, text.indexOf('=', start)))) {
                content.append(text, start, end);
            }
        }
        return content.toString();
    }

    @Override
    public String toString() {
        return text;
    }

    private static String trailerOf(String text, int length) {
        int sum = 0;
        for (int i = 0; i < length; i++) {
            sum += text.charAt(i) == '|' ? SOH : text.charAt(i);
        }
        return "10=" + Integer.toString(1000 + sum % 256).substring(1) + "|";
    }
}
