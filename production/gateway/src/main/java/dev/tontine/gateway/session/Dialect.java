package dev.tontine.gateway.session;

import dev.tontine.gateway.wire.Dictionary;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The FIX version and options of a session, as set by its last Logon. Stored messages are formatted by it each time
 * they are sent, so its output for a given {@link Format} must never change.
 *
 * @param extended whether reports may have tags that the standard dictionary lacks
 */
public record Dialect(
        FixVersion version, boolean extended, boolean extraReports, boolean fillsOnly, boolean cancelsOnDisconnect) {
    /** A bust's internal tag, never sent: the busted fill's OrdStatus, which FIX 4.2 uses as the ExecType. */
    public static final int FILL_STATUS = -1;

    private static final int VERSION = 10;
    private static final int EXTENDED = 11;
    private static final int EXTRA_REPORTS = 12;
    private static final int FILLS_ONLY = 13;
    private static final int CANCELS_ON_DISCONNECT = 14;
    private static final int MAX_REJECT_REASON_OF_4_2 = 11;
    private static final List<Dialect> BY_CODE = IntStream.range(0, 4)
            .mapToObj(code ->
                    new Dialect(code < 2 ? FixVersion.FIX_4_2 : FixVersion.FIX_4_4, code % 2 == 1, false, false, false))
            .toList();

    /** Reads what {@link #addTo} wrote, or returns null if the fields have no dialect. */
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

    /** A dialect that formats messages as any with this {@link #code} does. */
    static Dialect ofCode(int code) {
        return BY_CODE.get(code);
    }

    /** Whether an order's tag is echoed even to a session that is not extended. */
    static boolean isAlwaysEchoed(int tag, Format format) {
        return switch (tag) {
            case Tag.ACCOUNT,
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
                    Tag.STRIKE_PRICE -> true;
            case Tag.CFI_CODE, Tag.ORD_STATUS_REQ_ID -> format != Format.V1;
            default -> false;
        };
    }

    /** Two bits for the settings that affect formatting: the version, and whether the session is extended. */
    int code() {
        return (version == FixVersion.FIX_4_2 ? 0 : 2) + (extended ? 1 : 0);
    }

    Fields addTo(Fields fields) {
        return fields.add(VERSION, version.beginString)
                .flag(EXTENDED, extended)
                .flag(EXTRA_REPORTS, extraReports)
                .flag(FILLS_ONLY, fillsOnly)
                .flag(CANCELS_ON_DISCONNECT, cancelsOnDisconnect);
    }

    boolean wants(Outbound message) {
        return switch (message.weight()) {
            case FILL -> true;
            case DEFAULT ->
                !fillsOnly
                        || !(message.type().equals(MsgType.EXECUTION_REPORT)
                                || message.type().equals(MsgType.CANCEL_REJECT));
            case EXTRA -> extraReports && !fillsOnly;
        };
    }

    /** Appends the fields of a message that this session is sent, in wire format. */
    void write(Outbound message, Format format, Text out) {
        Fields fields = message.fields();
        for (int i = 0; i < fields.size(); i++) {
            if (version == FixVersion.FIX_4_2) {
                writeAsIn42(fields, i, out);
            } else if (fields.tagAt(i) != FILL_STATUS) {
                fields.appendField(i, out);
            }
        }
        for (int i = 0; i < message.echo().size(); i++) {
            if (echoes(message, i, format)) {
                message.echo().appendField(i, out);
            }
        }
    }

    /** Whether this session is sent a field of a message's echo. */
    boolean echoes(Outbound message, int index, Format format) {
        Fields echo = message.echo();
        int tag = echo.tagAt(index);
        Dictionary dictionary = Dictionary.of(version);
        boolean allowed = extended
                ? dictionary.defines(message.type(), tag)
                : isAlwaysEchoed(tag, format) && dictionary.isStandard(message.type(), echo, index);
        return allowed && !message.fields().has(tag) && echo.indexOf(tag) == index;
    }

    private void writeAsIn42(Fields fields, int index, Text out) {
        char value = fields.lengthAt(index) == 1 ? fields.charAt(index, 0) : 0;
        int tag = fields.tagAt(index);
        switch (tag) {
            case Tag.EXEC_TYPE -> {
                write(Tag.EXEC_TRANS_TYPE, value == 'H' ? '1' : value == 'I' ? '3' : '0', out);
                write(tag, fields.character(value == 'F' || value == 'I' ? Tag.ORD_STATUS : FILL_STATUS, value), out);
            }
            case Tag.ORD_STATUS -> write(tag, value == '0' && fields.is(Tag.EXEC_TYPE, "5") ? '5' : value, out);
            case Tag.SIDE -> write(tag, extended || Character.isDigit(value) ? value : '7', out);
            case Tag.LAST_LIQUIDITY_IND, FILL_STATUS -> {}
            default -> {
                if (tag != Tag.SESSION_REJECT_REASON
                        || Inbound.sequenceNumber(fields, tag) <= MAX_REJECT_REASON_OF_4_2) {
                    fields.appendField(index, out);
                }
            }
        }
    }

    private static void write(int tag, char value, Text out) {
        out.appendNumber(tag).append('=').append(value).append(Fields.SOH);
    }
}
