package dev.tontine.gateway.entry;

import dev.tontine.gateway.ledger.FixValues;
import dev.tontine.gateway.ledger.Ledger;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.session.Dialect;
import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Logon;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Dictionary;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Malformed;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.RejectReason;
import java.util.List;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;

/** Turns each application message into a request to the cluster: a note, with the engine's command unless refused. */
@SuppressWarnings("StaticAssignmentOfThrowable") // A Refusal has no stack trace, so sharing one misleads nobody.
public final class OrderEntry {
    private static final int MAX_CL_ORD_ID_LENGTH = 20;
    private static final int MAX_QUOTES = 500;

    // Preallocated, since every firm's cancels race its fills.
    private static final Refusal NO_SUCH_ORDER = new Refusal(RejectReason.UNKNOWN_ORDER, "no order has that ClOrdID");
    private static final Refusal ORDER_IS_DONE = new Refusal(RejectReason.UNKNOWN_ORDER, "the order is done");
    private static final Refusal DUPLICATE = new Refusal(RejectReason.DUPLICATE, "that ClOrdID has been used");

    private final RequestBuilder builder;
    private final CompoundRequests compoundRequests;
    private final CancelsAndReplaces changes;
    private final NewOrders newOrders;
    private final ClOrdIds clOrdIds;
    private final Ledger ledger;
    private final RequestSink venue;
    private final Clocks clocks;
    private final Dialect dialect;
    private final Dictionary dictionary;
    private final String firm;
    private final int loginNumber;
    private final Text prefix;
    private final Note note = new Note();
    private final TargetOrder entered = new TargetOrder();
    private final Text newId = new Text();
    private final Text scratch = new Text();

    public OrderEntry(
            Logon logon,
            String firm,
            int loginNumber,
            Ledger ledger,
            RequestBuilder builder,
            RequestSink venue,
            Clocks clocks) {
        this.firm = firm;
        this.loginNumber = loginNumber;
        this.ledger = ledger;
        this.builder = builder;
        this.venue = venue;
        this.clocks = clocks;
        dialect = logon.dialect();
        dictionary = Dictionary.of(dialect.version());
        compoundRequests = new CompoundRequests(builder);
        changes = new CancelsAndReplaces(builder);
        newOrders = new NewOrders(builder, logon.defaultStp());
        clOrdIds = new ClOrdIds(ledger.orders);
        prefix = Ledger.prefixOf(loginNumber);
    }

    /** Implements {@link Backend#onRequest}. */
    public boolean onRequest(Inbound message, int nextInbound) {
        if (!takes(message.type())) {
            return false;
        }
        checkRoute(message.header(), Tag.ON_BEHALF_OF_COMP_ID, firm, "OnBehalfOfCompID is not this login's firm");
        checkRoute(message.header(), Tag.DELIVER_TO_COMP_ID, FixValues.VENUE, "This venue passes on no message");
        try {
            if (message.type().equals(MsgType.MASS_QUOTE)) {
                quote(message, nextInbound);
                return true;
            }
            NotedTags.add(note.start(Note.Kind.REQUEST, nextInbound).message(), message, dictionary);
            if (message.type().equals(MsgType.ORDER_STATUS)) {
                venue.send(note, false);
            } else {
                request(message, nextInbound);
            }
            return true;
        } finally {
            // All sessions share the builder, so an exception must not leave a command in it.
            builder.discard();
        }
    }

    /** Cancels every order that this login has entered. */
    public void cancelOnDisconnect() {
        if (venue.format() == Format.V1) {
            builder.set(builder.commands.massCancel().login(loginNumber));
        } else {
            builder.setDisconnected();
        }
        sendNoOp(0);
    }

    /** Queries the venue for the open orders, so that the ledger reconciles with them. */
    public void askForOpenOrders() {
        builder.set(builder.commands.queryOrders());
        venue.send(Note.of(Note.Kind.REQUEST, 0, MsgType.MASS_STATUS, new Fields()), false);
        sendNoOp(0);
    }

    /** Called once every report of the requests up to this number has arrived. */
    public void onAnswered(long request) {
        clOrdIds.onAnswered(request);
    }

    private boolean takes(String type) {
        return switch (type) {
            case MsgType.NEW_ORDER,
                    MsgType.CANCEL,
                    MsgType.REPLACE,
                    MsgType.ORDER_STATUS,
                    MsgType.MASS_QUOTE,
                    MsgType.MASS_CANCEL -> true;
            case MsgType.CROSS, MsgType.MULTILEG -> dialect.extended() || dialect.version() == FixVersion.FIX_4_4;
            default -> false;
        };
    }

    private void request(Inbound message, int nextInbound) {
        String type = message.type();
        Fields body = message.body();
        List<Fields> sides = message.group(Tag.NO_SIDES);
        if (type.equals(MsgType.CROSS) && sides.isEmpty()) {
            throw Malformed.missing(Tag.NO_SIDES);
        }
        int clOrdIdCount = Math.max(1, sides.size());
        for (int i = 0; i < clOrdIdCount; i++) {
            (sides.isEmpty() ? body : sides.get(i)).requireIndex(Tag.CL_ORD_ID);
        }
        if (message.header().isSet(Tag.POSS_RESEND) && clOrdIds.isUsed(clOrdIdOf(message, 0))) {
            sendNoOp(nextInbound);
            return;
        }
        long number = takeNewId();
        boolean isChange = type.equals(MsgType.CANCEL) || type.equals(MsgType.REPLACE);
        TargetOrder order = isChange
                ? clOrdIds.find(body.read(Tag.ORIG_CL_ORD_ID, scratch))
                : entered.setNew(newId, note.message());
        if (order != null) {
            note.gatewayFields().add(Note.ORDER_ID, order.id);
        }
        boolean clOrdIdIsFree = false;
        try {
            checkClOrdIds(message, clOrdIdCount);
            clOrdIdIsFree = clOrdIdCount == 1;
            builder.set(isChange ? change(message, order) : entry(message));
        } catch (Refusal refusal) {
            refuse(refusal);
        }
        boolean massCancel = type.equals(MsgType.MASS_CANCEL);
        for (int i = 0; i < clOrdIdCount; i++) {
            if (clOrdIdIsFree || !clOrdIds.isUsed(clOrdIdOf(message, i))) {
                clOrdIds.add(clOrdIdOf(message, i), number, massCancel ? null : order);
            }
        }
        venue.send(note, !massCancel);
        if (massCancel) {
            sendNoOp(0);
        }
    }

    private MessageEncoderFlyweight entry(Inbound message) {
        Fields body = message.body();
        UnsupportedTags.check(body, clocks);
        UnsupportedTags.check(message.group(Tag.NO_SIDES), clocks);
        UnsupportedTags.check(message.group(Tag.NO_LEGS), clocks);
        return switch (message.type()) {
            case MsgType.MASS_CANCEL -> changes.massCancel(body);
            case MsgType.CROSS -> compoundRequests.cross(body, message.group(Tag.NO_SIDES), newId);
            case MsgType.MULTILEG -> compoundRequests.complex(body, message.group(Tag.NO_LEGS), newId);
            default ->
                FixValues.isCross(body.character(Tag.SIDE, '1'))
                        ? compoundRequests.cross(body, newId)
                        : newOrders.of(body, newId);
        };
    }

    private MessageEncoderFlyweight change(Inbound message, @Nullable TargetOrder order) {
        Fields body = message.body();
        if (!body.has(Tag.ORIG_CL_ORD_ID)) {
            return changes.cancelMany(body, loginNumber);
        } else if (order == null || !order.mayBeLive) {
            throw order == null ? NO_SUCH_ORDER : ORDER_IS_DONE;
        } else if (message.type().equals(MsgType.CANCEL)) {
            return changes.cancel(body, order);
        }
        UnsupportedTags.check(body, clocks);
        return changes.replace(body, order);
    }

    /** Sends each entry of a MassQuote as a request of its own, so that the engine's reject identifies the entry. */
    private void quote(Inbound message, int nextInbound) {
        List<Fields> entries = message.group(Tag.NO_QUOTE_ENTRIES);
        if (entries.isEmpty() || entries.size() > MAX_QUOTES) {
            throw new Malformed(Malformed.BAD_VALUE, Tag.NO_QUOTE_ENTRIES, "A mass quote has 1 to 500 entries");
        }
        Text quoteId = message.body().appendValue(message.body().requireIndex(Tag.QUOTE_ID), scratch.clear());
        for (int i = 0; i < entries.size(); i++) {
            NotedTags.addQuote(note.message().clear(), quoteId, entries.get(i));
        }
        Refusal sharedRefusal = refusalOfAllEntries(message);
        int last = entries.size() - 1;
        for (int i = Math.min(ledger.quoteEntriesTaken(message.msgSeqNum(), quoteId), last); i <= last; i++) {
            takeNewId();
            NotedTags.addQuote(
                    note.start(Note.Kind.REQUEST, i == last ? nextInbound : 0).message(), quoteId, entries.get(i));
            note.gatewayFields()
                    .add(Note.ORDER_ID, newId)
                    .add(Note.NUMBER, message.msgSeqNum())
                    .add(Note.PART, i)
                    .add(Note.PARTS, entries.size());
            try {
                if (sharedRefusal != null) {
                    throw sharedRefusal;
                }
                UnsupportedTags.check(entries.get(i), clocks);
                builder.set(compoundRequests.quote(entries.get(i)));
            } catch (Refusal refusal) {
                refuse(refusal);
            } catch (Malformed fault) {
                // Earlier entries have already been sent, so the message can no longer be rejected as a whole.
                refuse(Refusal.invalid(fault.tag, "is missing or malformed"));
            }
            venue.send(note, true);
        }
        sendNoOp(0);
    }

    private @Nullable Refusal refusalOfAllEntries(Inbound message) {
        try {
            UnsupportedTags.check(message.body(), clocks);
            UnsupportedTags.check(message.group(Tag.NO_QUOTE_SETS), clocks);
            TagValues.forbidInstructions(message.body());
            return null;
        } catch (Refusal refusal) {
            return refusal;
        }
    }

    private void checkClOrdIds(Inbound message, int count) {
        for (int i = 0; i < count; i++) {
            Text clOrdId = clOrdIdOf(message, i);
            Refusal.check(
                    clOrdId.length() <= MAX_CL_ORD_ID_LENGTH && clOrdId.isPrintable(),
                    Tag.CL_ORD_ID,
                    "must be 1 to 20 printable characters");
            if (clOrdIds.isUsed(clOrdId)) {
                throw DUPLICATE;
            }
        }
    }

    /** The ClOrdID of a request, or of one side of a cross. */
    private Text clOrdIdOf(Inbound message, int side) {
        List<Fields> sides = message.group(Tag.NO_SIDES);
        return (sides.isEmpty() ? message.body() : sides.get(side)).read(Tag.CL_ORD_ID, scratch);
    }

    /** Sets {@link #newId} to the order id for the next request, and returns that request's number. */
    private long takeNewId() {
        long number = venue.nextRequest();
        newId.set(prefix).appendBase36(number);
        return number;
    }

    private void refuse(Refusal refusal) {
        builder.discard();
        note.gatewayFields().add(Note.REFUSAL, refusal.getMessage());
    }

    private void sendNoOp(int nextInbound) {
        venue.send(note.start(Note.Kind.NO_OP, nextInbound), false);
    }

    private static void checkRoute(Fields header, int tag, String expected, String otherwise) {
        if (header.has(tag) && !header.is(tag, expected)) {
            throw new Malformed(Malformed.BAD_COMP_ID, tag, otherwise);
        }
    }
}
