package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The last request noted, whose events come straight after its note. */
final class Request {
    final Noted noted;
    final String type;
    final Fields message;
    final String orderId;
    /** What it would enter: one order, or the sides of a cross. */
    final List<Order> orders = new ArrayList<>(1);
    /** The orders that its events have named. */
    final Set<Order> touched = new HashSet<>();

    @Nullable
    String refusal;

    int cancelled;

    private final long number;
    private final long timeNs;

    Request(Noted noted, long number, long timeNs) {
        this.noted = noted;
        this.number = number;
        this.timeNs = timeNs;
        type = noted.note().type();
        message = noted.note().body();
        orderId = noted.note().own().get(Note.ORDER_ID, "");
    }

    /** A drop copy is not told whose request caused an event, so for it the time must do. */
    boolean caused(long reportRequest, long reportTimeNs) {
        return reportRequest == number && reportTimeNs == timeNs;
    }

    boolean names(String firm, String id) {
        return orderId.equals(id) && noted.firm().equals(firm);
    }

    boolean isChange() {
        return type.equals(Type.CANCEL) || type.equals(Type.REPLACE);
    }

    /** Its ClOrdID and OrigClOrdID. */
    Fields names() {
        return new Fields().copy(message, Tag.CL_ORD_ID).copy(message, Tag.ORIG_CL_ORD_ID);
    }
}
