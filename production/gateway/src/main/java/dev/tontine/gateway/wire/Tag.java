package dev.tontine.gateway.wire;

import java.util.BitSet;

/** The tags that the gateway reads or writes. {@code dialect.xml} defines those from 5000 up. */
public final class Tag {
    public static final int ACCOUNT = 1;
    public static final int AVG_PX = 6;
    public static final int BEGIN_SEQ_NO = 7;
    public static final int BEGIN_STRING = 8;
    public static final int BODY_LENGTH = 9;
    public static final int CL_ORD_ID = 11;
    public static final int CUM_QTY = 14;
    public static final int END_SEQ_NO = 16;
    public static final int EXEC_ID = 17;
    public static final int EXEC_INST = 18;
    public static final int EXEC_REF_ID = 19;
    public static final int EXEC_TRANS_TYPE = 20;
    public static final int HANDL_INST = 21;
    public static final int LAST_MKT = 30;
    public static final int LAST_PX = 31;
    public static final int LAST_QTY = 32;
    public static final int LINES_OF_TEXT = 33;
    public static final int MSG_SEQ_NUM = 34;
    public static final int MSG_TYPE = 35;
    public static final int NEW_SEQ_NO = 36;
    public static final int ORDER_ID = 37;
    public static final int ORDER_QTY = 38;
    public static final int ORD_STATUS = 39;
    public static final int ORD_TYPE = 40;
    public static final int ORIG_CL_ORD_ID = 41;
    public static final int POSS_DUP_FLAG = 43;
    public static final int PRICE = 44;
    public static final int REF_SEQ_NUM = 45;
    public static final int SENDER_COMP_ID = 49;
    public static final int SENDER_SUB_ID = 50;
    public static final int SENDING_TIME = 52;
    public static final int SIDE = 54;
    public static final int SYMBOL = 55;
    public static final int TARGET_COMP_ID = 56;
    public static final int TARGET_SUB_ID = 57;
    public static final int TEXT = 58;
    public static final int TIME_IN_FORCE = 59;
    public static final int TRANSACT_TIME = 60;
    public static final int SYMBOL_SFX = 65;
    public static final int OPEN_CLOSE = 77;
    public static final int RAW_DATA = 96;
    public static final int POSS_RESEND = 97;
    public static final int ENCRYPT_METHOD = 98;
    public static final int STOP_PX = 99;
    public static final int EX_DESTINATION = 100;
    public static final int CXL_REJ_REASON = 102;
    public static final int ORD_REJ_REASON = 103;
    public static final int HEART_BT_INT = 108;
    public static final int MIN_QTY = 110;
    public static final int MAX_FLOOR = 111;
    public static final int TEST_REQ_ID = 112;
    public static final int LOCATE_REQD = 114;
    public static final int ON_BEHALF_OF_COMP_ID = 115;
    public static final int ON_BEHALF_OF_SUB_ID = 116;
    public static final int QUOTE_ID = 117;
    public static final int ORIG_SENDING_TIME = 122;
    public static final int GAP_FILL_FLAG = 123;
    public static final int EXPIRE_TIME = 126;
    public static final int DELIVER_TO_COMP_ID = 128;
    public static final int DELIVER_TO_SUB_ID = 129;
    public static final int BID_PX = 132;
    public static final int OFFER_PX = 133;
    public static final int BID_SIZE = 134;
    public static final int OFFER_SIZE = 135;
    public static final int RESET_SEQ_NUM_FLAG = 141;
    public static final int ON_BEHALF_OF_LOCATION_ID = 144;
    public static final int DELIVER_TO_LOCATION_ID = 145;
    public static final int NO_RELATED_SYM = 146;
    public static final int HEADLINE = 148;
    public static final int EXEC_TYPE = 150;
    public static final int LEAVES_QTY = 151;
    public static final int SECURITY_TYPE = 167;
    public static final int MATURITY_MONTH_YEAR = 200;
    public static final int PUT_OR_CALL = 201;
    public static final int STRIKE_PRICE = 202;
    public static final int CUSTOMER_OR_FIRM = 204;
    public static final int MATURITY_DAY = 205;
    public static final int PEG_OFFSET = 211;
    public static final int MD_REQ_ID = 262;
    public static final int SUBSCRIPTION_REQUEST_TYPE = 263;
    public static final int MARKET_DEPTH = 264;
    public static final int MD_UPDATE_TYPE = 265;
    public static final int AGGREGATED_BOOK = 266;
    public static final int NO_MD_ENTRY_TYPES = 267;
    public static final int NO_MD_ENTRIES = 268;
    public static final int MD_ENTRY_TYPE = 269;
    public static final int MD_ENTRY_PX = 270;
    public static final int MD_ENTRY_SIZE = 271;
    public static final int MD_ENTRY_ID = 278;
    public static final int MD_UPDATE_ACTION = 279;
    public static final int MD_REQ_REJ_REASON = 281;
    public static final int NO_QUOTE_ENTRIES = 295;
    public static final int NO_QUOTE_SETS = 296;
    public static final int QUOTE_STATUS = 297;
    public static final int QUOTE_ENTRY_ID = 299;
    public static final int QUOTE_SET_ID = 302;
    public static final int NUMBER_OF_ORDERS = 346;
    public static final int QUOTE_ENTRY_REJECT_REASON = 368;

    public static final int REF_TAG_ID = 371;
    public static final int REF_MSG_TYPE = 372;
    public static final int SESSION_REJECT_REASON = 373;
    public static final int EXEC_RESTATEMENT_REASON = 378;
    public static final int BUSINESS_REJECT_REF_ID = 379;
    public static final int BUSINESS_REJECT_REASON = 380;
    public static final int DISCRETION_INST = 388;
    public static final int DISCRETION_OFFSET = 389;
    public static final int EXPIRE_DATE = 432;
    public static final int CXL_REJ_RESPONSE_TO = 434;
    public static final int MULTI_LEG_REPORTING_TYPE = 442;
    public static final int CFI_CODE = 461;
    public static final int ORDER_CAPACITY = 528;
    public static final int MASS_CANCEL_REQUEST_TYPE = 530;
    public static final int MASS_CANCEL_RESPONSE = 531;
    public static final int MASS_CANCEL_REJECT_REASON = 532;
    public static final int TOTAL_AFFECTED_ORDERS = 533;
    public static final int MATURITY_DATE = 541;
    public static final int CROSS_ID = 548;
    public static final int CROSS_TYPE = 549;
    public static final int CROSS_PRIORITIZATION = 550;
    public static final int NO_SIDES = 552;
    public static final int USERNAME = 553;
    public static final int PASSWORD = 554;
    public static final int NO_LEGS = 555;
    public static final int LEG_SYMBOL = 600;
    public static final int LEG_SYMBOL_SFX = 601;
    public static final int LEG_CFI_CODE = 608;
    public static final int LEG_SECURITY_TYPE = 609;
    public static final int LEG_MATURITY_MONTH_YEAR = 610;
    public static final int LEG_MATURITY_DATE = 611;
    public static final int LEG_STRIKE_PRICE = 612;
    public static final int LEG_RATIO_QTY = 623;
    public static final int LEG_SIDE = 624;
    public static final int NEXT_EXPECTED_MSG_SEQ_NUM = 789;
    public static final int ORD_STATUS_REQ_ID = 790;
    public static final int LAST_LIQUIDITY_IND = 851;
    public static final int SELF_TRADE_TYPE = 7928;
    public static final int ROUTING_INST = 9303;
    public static final int TRADE_NUMBER = 9483;
    public static final int LOCK_HANDLING = 20003;
    public static final int WORKING_PRICE = 20004;
    public static final int CANCEL_FIRM = 20026;
    public static final int DISPLAYED_ONLY = 21001;
    public static final int REJECT_UNDER_PRICE_TEST = 21002;
    public static final int DIRECTED_FIRM = 21003;
    public static final int MINIMUM_SCOPE = 21004;

    private static final BitSet USED = new BitSet();

    static {
        for (java.lang.reflect.Field constant : Tag.class.getFields()) {
            try {
                USED.set(constant.getInt(null));
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private Tag() {}

    /** Whether a tag is one of these constants, and so is checked against the dictionary. */
    public static boolean isUsed(int tag) {
        return USED.get(tag);
    }
}
