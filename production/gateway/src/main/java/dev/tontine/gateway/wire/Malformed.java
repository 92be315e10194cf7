package dev.tontine.gateway.wire;

import java.util.List;

/** A fault in a message that is answered with a session-level Reject. */
public final class Malformed extends RuntimeException {
    public static final int NO_TAG = Integer.MIN_VALUE;
    public static final int NO_FAULT = -1;
    public static final int BAD_TAG = 0;
    public static final int TAG_MISSING = 1;
    public static final int TAG_NOT_OF_TYPE = 2;
    public static final int NO_VALUE = 4;
    public static final int BAD_VALUE = 5;
    public static final int BAD_FORMAT = 6;
    public static final int BAD_COMP_ID = 9;
    public static final int BAD_SENDING_TIME = 10;
    public static final int BAD_TYPE = 11;
    public static final int REPEATED = 13;
    public static final int OUT_OF_ORDER = 14;
    public static final int GROUP_OUT_OF_ORDER = 15;
    public static final int BAD_GROUP_COUNT = 16;

    private static final List<String> REASON_TEXTS = List.of(
            "Invalid tag number",
            "Required tag missing",
            "Tag not defined for this message type",
            "Undefined tag",
            "Tag specified without a value",
            "Value is incorrect (out of range) for this tag",
            "Incorrect data format for value",
            "Decryption problem",
            "Signature problem",
            "CompID problem",
            "SendingTime accuracy problem",
            "Invalid MsgType",
            "XML validation error",
            "Tag appears more than once",
            "Tag specified out of required order",
            "Out of order repeating group members",
            "Incorrect NumInGroup count for repeating group");

    /** The value of SessionRejectReason. */
    public final int reason;

    public final int tag;

    /** Uses the standard's text for the reason, which never quotes the message. */
    public Malformed(int reason, int tag) {
        this(reason, tag, REASON_TEXTS.get(reason));
    }

    public Malformed(int reason, int tag, String text) {
        super(text, null, false, false);
        this.reason = reason;
        this.tag = tag;
    }

    public static Malformed missing(int tag) {
        return new Malformed(TAG_MISSING, tag);
    }
}
