package dev.tontine.gateway.wire;

/** Adds the header and trailer to one session's messages. Each result is valid until the next call. */
public final class Envelope {
    /** The OrigSendingTime of a message that is not being sent again. */
    public static final long FIRST_TIME = -1;

    private final FixVersion version;
    private final String sender;
    private final String target;
    // The parts of the header that are the same in every message.
    private final Text opening;
    private final Text beforeTime;
    private final Text afterTime;
    private final FixTime.Cache sendingTime = new FixTime.Cache();
    private final Text body = new Text(256);
    private final Text message = new Text(256);

    public Envelope(FixVersion version, String sender, String target) {
        this.version = version;
        this.sender = sender;
        this.target = target;
        opening = new Text().append("8=" + version.beginString + "\u00019=");
        beforeTime = new Text().append("\u000149=" + sender + "\u000152=");
        afterTime = new Text().append("\u000156=" + target + Fields.SOH);
    }

    public FixVersion version() {
        return version;
    }

    public String sender() {
        return sender;
    }

    public String target() {
        return target;
    }

    /** Encodes a whole message. Any extra header fields must come first in {@code fields}. */
    public Text encode(String type, int number, long timeMs, Fields fields) {
        fields.appendTo(open(type, number, timeMs, FIRST_TIME));
        return finish();
    }

    /** A SequenceReset-GapFill for the messages from {@code from} up to, but not including, {@code next}. */
    public Text gapFill(int from, int next, long timeMs) {
        open(MsgType.SEQUENCE_RESET, from, timeMs, timeMs)
                .append("36=")
                .appendNumber(next)
                .append("\u0001123=Y\u0001");
        return finish();
    }

    /** Starts a message. The caller appends its fields to the result, and then calls {@link #finish()}. */
    public Text open(String type, int number, long sendingTimeMs, long origTimeMs) {
        body.clear().append("35=").append(type).append("\u000134=").appendNumber(number);
        body.append(beforeTime).append(sendingTime.format(sendingTimeMs));
        if (origTimeMs != FIRST_TIME) {
            FixTime.append(body.append("\u000143=Y\u0001122="), origTimeMs);
        }
        return body.append(afterTime);
    }

    /** Adds BodyLength and CheckSum to the open message. */
    public Text finish() {
        message.set(opening).appendNumber(body.length()).append(Fields.SOH).append(body);
        int checksum = Words.sum(message.array(), message.length());
        return message.append("10=").appendDigits(checksum, 3).append(Fields.SOH);
    }
}
