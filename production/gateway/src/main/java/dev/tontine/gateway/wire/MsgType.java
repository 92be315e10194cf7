package dev.tontine.gateway.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;

/** The message types that the gateway reads or writes. */
public final class MsgType {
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

    static final int NO_INDEX = -1;
    private static final int ASCII = 128;
    static final int INDEXES = ASCII * ASCII;

    // Interned types, by their one or two characters. Threads may race to fill it, since strings are immutable.
    private static final @Nullable String[] SHORT_TYPES = new String[INDEXES];

    private MsgType() {}

    /** Reads a MsgType. For a type of one or two characters, it allocates only the first time. */
    public static String of(byte[] bytes, int from, int to) {
        int index = to == from ? NO_INDEX : indexOf(to - from, bytes[from], bytes[to - 1]);
        if (index == NO_INDEX) {
            return new String(bytes, from, to - from, ISO_8859_1);
        }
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

    /** Whether a type is an admin message. */
    public static boolean isSessionLevel(String type) {
        return type.length() == 1 && "012345A".indexOf(type.charAt(0)) >= 0;
    }

    /** A table index for a type of one or two ASCII characters, as every defined type is; or {@link #NO_INDEX}. */
    static int indexOf(String type) {
        return type.isEmpty()
                ? NO_INDEX
                : indexOf(type.length(), (byte) type.charAt(0), (byte) type.charAt(type.length() - 1));
    }

    private static int indexOf(int length, byte first, byte last) {
        return length > 2 || first <= 0 || last <= 0 ? NO_INDEX : first + ASCII * last * (length - 1);
    }
}
