package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Dictionary;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a firm is spoken to, as its last logon settled it.
 *
 * @param extended whether its reports may have tags that a stock dictionary lacks
 */
public record Dialect(
        FixVersion version, boolean extended, boolean extraReports, boolean fillsOnly, boolean cancelsOnDisconnect) {

    /** In a bust, the OrdStatus of the fill that it undoes. FIX 4.2 takes that for its ExecType. It is never sent. */
    public static final int FILL_STATUS = -1;

    private static final int VERSION = 10;
    private static final int EXTENDED = 11;
    private static final int EXTRA_REPORTS = 12;
    private static final int FILLS_ONLY = 13;
    private static final int CANCELS_ON_DISCONNECT = 14;
    private static final int HIGHEST_REJECT_REASON_OF_4_2 = 11;
    private static final Set<Integer> ALWAYS_ECHOED = Set.of(
            Tag.ACCOUNT,
            Tag.OPEN_CLOSE,
            Tag.ORDER_CAPACITY,
            Tag.ORD_TYPE,
            Tag.TIME_IN_FORCE,
            Tag.STOP_PX,
            Tag.CROSS_ID,
            Tag.SYMBOL_SFX,
            Tag.SECURITY_TYPE,
            Tag.MATURITY_MONTH_YEAR,
            Tag.MATURITY_DAY,
            Tag.MATURITY_DATE,
            Tag.PUT_OR_CALL,
            Tag.STRIKE_PRICE);

    /** Reads what {@link #addTo} wrote, or gives null if it is not there. */
    static @Nullable Dialect of(Fields fields) {
        FixVersion version = FixVersion.of(fields.get(VERSION, ""));
        return version == null
                ? null
                : new Dialect(
                        version,
                        fields.isSet(EXTENDED),
                        fields.isSet(EXTRA_REPORTS),
                        fields.isSet(FILLS_ONLY),
                        fields.isSet(CANCELS_ON_DISCONNECT));
    }

    Fields addTo(Fields fields) {
        return fields.add(VERSION, version.beginString)
                .flag(EXTENDED, extended)
                .flag(EXTRA_REPORTS, extraReports)
                .flag(FILLS_ONLY, fillsOnly)
                .flag(CANCELS_ON_DISCONNECT, cancelsOnDisconnect);
    }

    boolean wants(Outbound message) {
        boolean report =
                message.type().equals(Type.EXECUTION_REPORT) || message.type().equals(Type.CANCEL_REJECT);
        return switch (message.weight()) {
            case FILL -> true;
            case USUAL -> !(fillsOnly && report);
            case EXTRA -> extraReports && !fillsOnly;
        };
    }

    /** The fields that this session is sent. */
    Fields adapt(Outbound message) {
        Fields fields = message.fields();
        Fields adapted = new Fields();
        for (int i = 0; i < fields.size(); i++) {
            if (version == FixVersion.FIX_4_2) {
                addAsIn42(fields, i, adapted);
            } else if (fields.tagAt(i) != FILL_STATUS) {
                adapted.add(fields.tagAt(i), fields.valueAt(i));
            }
        }
        Fields echo = message.echo();
        for (int i = 0; i < echo.size(); i++) {
            if (echoes(message.type(), echo, i) && !adapted.has(echo.tagAt(i))) {
                adapted.add(echo.tagAt(i), echo.valueAt(i));
            }
        }
        return adapted;
    }

    private boolean echoes(String type, Fields echo, int index) {
        Dictionary dictionary = Dictionary.of(version);
        return extended
                ? dictionary.defines(type, echo.tagAt(index))
                : ALWAYS_ECHOED.contains(echo.tagAt(index)) && dictionary.isStandard(type, echo, index);
    }

    private void addAsIn42(Fields fields, int index, Fields adapted) {
        int tag = fields.tagAt(index);
        String value = fields.valueAt(index);
        switch (tag) {
            case Tag.EXEC_TYPE -> {
                boolean byStatus = value.equals("F") || value.equals("I");
                adapted.add(Tag.EXEC_TRANS_TYPE, value.equals("H") ? "1" : value.equals("I") ? "3" : "0");
                adapted.add(tag, byStatus ? fields.get(Tag.ORD_STATUS) : fields.get(FILL_STATUS, value));
            }
            case Tag.ORD_STATUS -> adapted.add(tag, value.equals("0") && fields.is(Tag.EXEC_TYPE, "5") ? "5" : value);
            case Tag.SIDE -> adapted.add(tag, extended || Character.isDigit(value.charAt(0)) ? value : "7");
            case Tag.SESSION_REJECT_REASON ->
                adapted.add(tag, Integer.parseInt(value) > HIGHEST_REJECT_REASON_OF_4_2 ? null : value);
            case Tag.LAST_LIQUIDITY_IND, FILL_STATUS -> {}
            default -> adapted.add(tag, value);
        }
    }
}
