package dev.tontine.gateway.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import java.util.stream.IntStream;

/** Wraps what we send in its header and trailer. */
public record Envelope(FixVersion version, String sender, String target) {
    private static final String[] TRAILERS = IntStream.range(0, 256)
            .mapToObj(sum -> String.format(Locale.ROOT, "10=%03d%c", sum, Fields.SOH))
            .toArray(String[]::new);
    private static final String BEFORE_TYPE = Fields.SOH + "35=";
    private static final String BEFORE_TIME = Fields.SOH + "52=";

    /** A whole message. Any more of the header must come first among the fields. */
    public byte[] seal(String type, int number, long timeMs, Fields fields) {
        StringBuilder body = new StringBuilder(256);
        body.append("35=").append(type).append(Fields.SOH);
        body.append("34=").append(number).append(Fields.SOH);
        body.append("49=").append(sender).append(Fields.SOH);
        body.append("52=").append(FixTime.format(timeMs)).append(Fields.SOH);
        body.append("56=").append(target).append(Fields.SOH);
        return frame(fields.appendTo(body));
    }

    /** What stands in a resend for the messages from one number up to another. */
    public byte[] gapFill(int from, int next, long timeMs) {
        Fields fields = new Fields()
                .flag(Tag.POSS_DUP_FLAG, true)
                .add(Tag.ORIG_SENDING_TIME, FixTime.format(timeMs))
                .add(Tag.NEW_SEQ_NO, next)
                .flag(Tag.GAP_FILL_FLAG, true);
        return seal(Type.SEQUENCE_RESET, from, timeMs, fields);
    }

    /** A sealed message as it is resent. */
    public byte[] again(String sealed, long timeMs) {
        int time = sealed.indexOf(BEFORE_TIME) + BEFORE_TIME.length();
        String first = sealed.substring(time, sealed.indexOf(Fields.SOH, time));
        String now = FixTime.format(timeMs);
        StringBuilder body = new StringBuilder(sealed.length() + 32);
        body.append(sealed, sealed.indexOf(BEFORE_TYPE) + 1, time);
        // The first time is the cluster's, whose clock may be ahead of ours.
        body.append(now.compareTo(first) < 0 ? first : now).append(Fields.SOH);
        body.append("43=Y").append(Fields.SOH).append("122=");
        return frame(body.append(sealed, time, sealed.length() - TRAILERS[0].length()));
    }

    /** The type of a sealed message. */
    public static String typeOf(String sealed) {
        int start = sealed.indexOf(BEFORE_TYPE) + BEFORE_TYPE.length();
        return sealed.substring(start, sealed.indexOf(Fields.SOH, start));
    }

    /** The CheckSum field for the start of a message. */
    static String trailerOf(String text, int length) {
        int sum = 0;
        for (int i = 0; i < length; i++) {
            sum += text.charAt(i);
        }
        return TRAILERS[sum & 0xFF];
    }

    private byte[] frame(StringBuilder body) {
        String text = "8=" + version.beginString + Fields.SOH + "9=" + body.length() + Fields.SOH + body;
        return text.concat(trailerOf(text, text.length())).getBytes(ISO_8859_1);
    }
}
