package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The request in the latest note. Its events come straight after that note. Instances are reused. */
final class Request {
    final Text login = new Text();
    final Text firm = new Text();
    final Text orderId = new Text();
    final Fields gatewayFields = new Fields();
    final Fields message = new Fields();

    /** Why the gateway or the engine refused the request, or empty. */
    final Text refusal = new Text();

    /** The orders that the request would enter, until an event claims them: one order, or the sides of a cross. */
    final List<Order> orders = new ArrayList<>();

    /** For a query of open orders, the ranks of the orders that the venue has listed. */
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
        gatewayFields.clear().addAll(noted.note.gatewayFields()).read(Note.ORDER_ID, orderId);
        refusal.clear();
        listed.clear();
        cancelled = 0;
        return this;
    }

    /** Whether this request caused a report. A drop copy's reports do not name the login, so the time must match too. */
    boolean caused(long reportRequest, long reportTimeNs) {
        return reportRequest == number && reportTimeNs == timeNs;
    }

    boolean targets(OrderKey key) {
        return orderId.equals(key.id) && firm.equals(key.firm);
    }

    boolean isChange() {
        return type.equals(MsgType.CANCEL) || type.equals(MsgType.REPLACE);
    }

    /** Copies the request's ClOrdID and OrigClOrdID. */
    Fields addClOrdIds(Fields to) {
        return to.copy(message, Tag.CL_ORD_ID).copy(message, Tag.ORIG_CL_ORD_ID);
    }
}
