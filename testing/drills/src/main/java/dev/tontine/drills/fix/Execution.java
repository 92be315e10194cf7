package dev.tontine.drills.fix;

import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.transport.Values;
import java.util.Optional;

/**
 * A step in an order's lifecycle, read from either the log or an execution report.
 *
 * @param qty and {@code price} are those of a fill or its bust, and otherwise 0
 */
record Execution(String orderId, Kind kind, long qty, long price) {
    enum Kind {
        ACCEPTED,
        REPLACED,
        CANCELLED,
        FILLED,
        BUSTED
    }

    Execution(String orderId, Kind kind) {
        this(orderId, kind, 0, 0);
    }

    /** Reads a FIX 4.2 or 4.4 execution report. A reject or a restatement gives nothing. */
    static Optional<Execution> of(Fields report) {
        String id = report.require(Tag.ORDER_ID);
        String type = report.is(Tag.EXEC_TRANS_TYPE, "1") ? "H" : report.require(Tag.EXEC_TYPE);
        long price = Decimals.parse(report.get(Tag.LAST_PX, "0"));
        return Optional.ofNullable(
                switch (type) {
                    case "0" -> new Execution(id, Kind.ACCEPTED);
                    case "5" -> new Execution(id, Kind.REPLACED);
                    case "4" -> new Execution(id, Kind.CANCELLED);
                    case "1", "2", "F" -> new Execution(id, Kind.FILLED, report.number(Tag.LAST_QTY), price);
                    case "H" -> new Execution(id, Kind.BUSTED, report.number(Tag.LAST_QTY), price);
                    default -> null;
                });
    }

    @Override
    public String toString() {
        return "order " + orderId + " " + Values.word(kind)
                + (qty == 0 ? "" : " " + qty + " at " + Decimals.format(price));
    }
}
