package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.gateway.wire.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The last request noted, whose events come straight after its note. One is filled again and again. */
final class Request {
    final Text login = new Text();
    final Text firm = new Text();
    final Text orderId = new Text();
    final Fields own = new Fields();
    final Fields message = new Fields();

    /** Why the gateway or the engine has refused it, or nothing. */
    final Text refusal = new Text();

    /** What it would enter, until an event takes that: one order, or the sides of a cross. */
    final List<Order> orders = new ArrayList<>();

    /** The ranks of the orders that the venue has listed in answer to it. */
    final BitSet listed = new BitSet();

    String type = "";
    int loginNumber;
    int cancelled;

    private long number;
    private long timeNs;

    Request start(LoggedNote noted, long newNumber, long newTimeNs) {
        number = newNumber;
        timeNs = newTimeNs;
        login.set(noted.login);
        firm.set(noted.firm);
        loginNumber = noted.loginNumber();
        type = noted.note.type();
        noted.note.body(message);
        own.clear().addAll(noted.note.own()).read(Note.ORDER_ID, orderId);
        refusal.clear();
        listed.clear();
        cancelled = 0;
        return this;
    }

    /** A drop copy is not told whose request caused an event, so for it the time must do. */
    boolean caused(long reportRequest, long reportTimeNs) {
        return reportRequest == number && reportTimeNs == timeNs;
    }

    boolean names(OrderKey key) {
        return orderId.equals(key.id) && firm.equals(key.firm);
    }

    boolean isChange() {
        return type.equals(Type.CANCEL) || type.equals(Type.REPLACE);
    }

    /** Adds its ClOrdID and OrigClOrdID to some fields. */
    Fields addNames(Fields to) {
        return to.copy(message, Tag.CL_ORD_ID).copy(message, Tag.ORIG_CL_ORD_ID);
    }
}
