package dev.tontine.gateway.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;

/** The message types that the gateway reads or writes. */
public final class Type {
    public static final String HEARTBEAT = "0";
    public static final String TEST_REQUEST = "1";
    public static final String RESEND_REQUEST = "2";
    public static final String REJECT = "3";
    public static final String SEQUENCE_RESET = "4";
    public static final String LOGOUT = "5";
    public static final String LOGON = "A";
    public static final String NEWS = "B";
    public static final String EXECUTION_REPORT = "8";
    public static final String CANCEL_REJECT = "9";
    public static final String NEW_ORDER = "D";
    public static final String CANCEL = "F";
    public static final String REPLACE = "G";
    public static final String ORDER_STATUS = "H";
    public static final String MARKET_DATA_REQUEST = "V";
    public static final String SNAPSHOT = "W";
    public static final String INCREMENTAL = "X";
    public static final String MARKET_DATA_REJECT = "Y";
    public static final String QUOTE_ACKNOWLEDGEMENT = "b";
    public static final String MASS_QUOTE = "i";
    public static final String BUSINESS_REJECT = "j";
    public static final String MASS_CANCEL = "q";
    public static final String MASS_CANCEL_REPORT = "r";
    public static final String CROSS = "s";
    public static final String MULTILEG = "AB";
    public static final String MASS_STATUS = "AF";

    private static final int ASCII = 128;

    // By its one or two characters. Threads may race to fill it, as strings are immutable.
    private static final @Nullable String[] SHORT_TYPES = new String[ASCII * ASCII];

    private Type() {}

    /** Reads a MsgType, allocating only the first time that it meets one of the standard's form. */
    public static String of(byte[] bytes, int from, int to) {
        int second = to - from == 2 ? bytes[from + 1] : 0;
        if (to == from || to - from > 2 || bytes[from] < 0 || second < 0 || (to - from == 2 && second == 0)) {
            return new String(bytes, from, to - from, ISO_8859_1);
        }
        int index = bytes[from] + ASCII * second;
        String type = SHORT_TYPES[index];
        if (type == null) {
            type = new String(bytes, from, to - from, ISO_8859_1).intern();
            SHORT_TYPES[index] = type;
        }
        return type;
    }

    /** The MsgType (35) among some fields, or an empty string. */
    public static String of(Fields fields) {
        int index = fields.indexOf(Tag.MSG_TYPE);
        return index == Fields.ABSENT
                ? ""
                : of(fields.encoded().array(), fields.valueStart(index), fields.valueEnd(index));
    }

    /** Whether the gateway reads the entries of a group in a type of message. */
    static boolean hasGroupRead(String type, int countTag) {
        return switch (type) {
            case CROSS -> countTag == Tag.NO_SIDES;
            case MULTILEG -> countTag == Tag.NO_LEGS;
            case MASS_QUOTE -> countTag == Tag.NO_QUOTE_SETS || countTag == Tag.NO_QUOTE_ENTRIES;
            case MARKET_DATA_REQUEST -> countTag == Tag.NO_MD_ENTRY_TYPES || countTag == Tag.NO_RELATED_SYM;
            default -> false;
        };
    }

    /** Whether a type belongs to the session layer. */
    public static boolean isSessionLevel(String type) {
        return type.length() == 1 && "012345A".indexOf(type.charAt(0)) >= 0;
    }
}
