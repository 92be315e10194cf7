package dev.tontine.gateway.wire;

/** The message types that the gateway reads or writes. */
public final class Type {
    public static final String HEARTBEAT = "0";
    public static final String TEST_REQUEST = "1";
    public static final String RESEND_REQUEST = "2";
    public static final String REJECT = "3";
    public static final String SEQUENCE_RESET = "4";
    public static final String LOGOUT = "5";
    public static final String LOGON = "A";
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

    private Type() {}

    /** Whether a type belongs to the session layer. */
    public static boolean isSessionLevel(String type) {
        return type.length() == 1 && "012345A".contains(type);
    }
}
