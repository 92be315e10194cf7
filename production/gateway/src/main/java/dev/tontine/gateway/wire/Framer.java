package dev.tontine.gateway.wire;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;

/** Finds messages in a firm's bytes by their BodyLength and CheckSum. It reads each byte a bounded number of times. */
public final class Framer {
    /** The result of {@link #next}. */
    public enum Found {
        MESSAGE,
        /** Some bytes were skipped. */
        GARBAGE,
        OVERSIZED,
        NOTHING_YET
    }

    private static final String OPENING = "8=FIX";
    private static final int MAX_BEGIN_STRING_LENGTH = 12;
    private static final int MAX_LENGTH_DIGITS = 10;
    private static final int TRAILER_LENGTH = "10=000|".length();

    private final Text message = new Text(256);
    private final Text trailer = new Text();

    /** The last message found, valid until the next call. */
    public Text message() {
        return message;
    }

    /** Consumes the next message, or some garbage, from the front of a buffer. */
    public Found next(ByteBuf in, int maxBodyLength) {
        int start = in.readerIndex();
        int opening = findOpening(in);
        if (opening > start) {
            return skipTo(in, opening);
        }
        int soh = in.indexOf(start, Math.min(in.writerIndex(), start + MAX_BEGIN_STRING_LENGTH), (byte) Fields.SOH);
        if (soh < 0) {
            return in.readableBytes() < MAX_BEGIN_STRING_LENGTH ? Found.NOTHING_YET : skipTo(in, start + 1);
        } else if (!mayMatch(in, soh + 1, "9=")) {
            return skipTo(in, start + 1);
        }
        int digits = soh + 3;
        long length = 0;
        for (int at = digits; at < in.writerIndex(); at++) {
            byte next = in.getByte(at);
            if (next == Fields.SOH && at > digits) {
                return length > maxBodyLength ? Found.OVERSIZED : take(in, at + 1 + (int) length);
            } else if (next < '0' || next > '9' || at - digits == MAX_LENGTH_DIGITS) {
                return skipTo(in, start + 1);
            }
            length = 10 * length + (next - '0');
        }
        return Found.NOTHING_YET;
    }

    private Found take(ByteBuf in, int bodyEnd) {
        int start = in.readerIndex();
        if (in.writerIndex() < bodyEnd + TRAILER_LENGTH) {
            return Found.NOTHING_YET;
        }
        int checked = bodyEnd - start;
        in.getBytes(start, message.setLength(checked + TRAILER_LENGTH).array(), 0, message.length());
        trailer.clear()
                .append("10=")
                .appendDigits(Words.sum(message.array(), checked), 3)
                .append(Fields.SOH);
        if (message.charAt(checked - 1) != Fields.SOH
                || !Arrays.equals(message.array(), checked, message.length(), trailer.array(), 0, TRAILER_LENGTH)) {
            return skipTo(in, bodyEnd);
        }
        in.readerIndex(bodyEnd + TRAILER_LENGTH);
        return Found.MESSAGE;
    }

    /** The index at which a message starts, or may start once more bytes arrive. */
    private static int findOpening(ByteBuf in) {
        int at = in.readerIndex();
        while (!mayMatch(in, at, OPENING)) {
            at++;
        }
        return at;
    }

    private static boolean mayMatch(ByteBuf in, int at, String text) {
        for (int i = 0; i < text.length() && at + i < in.writerIndex(); i++) {
            if (in.getByte(at + i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static Found skipTo(ByteBuf in, int index) {
        in.readerIndex(index);
        return Found.GARBAGE;
    }
}
