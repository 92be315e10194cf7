package dev.tontine.gateway.entry;

import dev.tontine.gateway.ledger.Ledger;
import dev.tontine.gateway.ledger.Words;
import dev.tontine.gateway.session.Dialect;
import dev.tontine.gateway.session.Logon;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Dictionary;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Malformed;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.gateway.wire.Type;
import dev.tontine.schema.RejectReason;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;

/** Makes each application message of a session a request: a note, with the engine's command unless it is refused. */
public final class OrderEntry {
    private static final int LONGEST_REQUEST = 1024;
    private static final int LONGEST_QUOTE_VALUE = 64;
    private static final int MOST_QUOTES = 500;
    private static final int[] QUOTE_TAGS = {
        Tag.QUOTE_SET_ID,
        Tag.QUOTE_ENTRY_ID,
        Tag.SYMBOL,
        Tag.SYMBOL_SFX,
        Tag.SECURITY_TYPE,
        Tag.CFI_CODE,
        Tag.MATURITY_MONTH_YEAR,
        Tag.MATURITY_DAY,
        Tag.MATURITY_DATE,
        Tag.PUT_OR_CALL,
        Tag.STRIKE_PRICE
    };
    private static final int[] LEG_TAGS = {
        Tag.LEG_SYMBOL, Tag.LEG_CFI_CODE, Tag.LEG_MATURITY_DATE, Tag.LEG_STRIKE_PRICE, Tag.LEG_RATIO_QTY, Tag.LEG_SIDE
    };

    private final Draft draft = new Draft();
    private final Combinations combinations = new Combinations(draft);
    private final Changes changes = new Changes(draft);
    private final NewOrders newOrders;
    private final Names names;
    private final Ledger ledger;
    private final Venue venue;
    private final Dialect dialect;
    private final String firm;
    private final int loginNumber;
    private final String prefix;

    /** Makes that of a login, with its firm and its number at the venue. */
    public OrderEntry(Logon logon, String firm, int loginNumber, Ledger ledger, Venue venue) {
        this.firm = firm;
        this.loginNumber = loginNumber;
        this.ledger = ledger;
        this.venue = venue;
        dialect = logon.dialect();
        newOrders = new NewOrders(draft, logon.defaultStp().charAt(0));
        names = new Names(ledger.orders);
        prefix = Ledger.prefixOf(loginNumber);
    }

    /** As {@link Backend#onRequest}. */
    public boolean onRequest(Inbound message, int nextInbound) {
        if (!takes(message.type())) {
            return false;
        } else if (!message.header().get(Tag.ON_BEHALF_OF_COMP_ID, firm).equals(firm)) {
            throw new Malformed(
                    Malformed.BAD_COMP_ID, Tag.ON_BEHALF_OF_COMP_ID, "OnBehalfOfCompID is not this login's firm");
        } else if (message.type().equals(Type.MASS_QUOTE)) {
            quote(message, nextInbound);
        } else if (message.type().equals(Type.ORDER_STATUS)) {
            send(new Note(Note.Kind.REQUEST, nextInbound, new Fields(), noteOf(message)), false);
        } else {
            request(message, nextInbound);
        }
        return true;
    }

    /** Cancels all that this login has entered. */
    public void cancelAll() {
        draft.set(draft.commands.massCancel().login(loginNumber));
        send(Note.tick(0), false);
    }

    /** Has the ledger take the venue's word on which orders are open. */
    public void askForOpenOrders() {
        draft.set(draft.commands.queryOrders());
        send(new Note(Note.Kind.REQUEST, 0, new Fields(), Note.typed(Type.MASS_STATUS)), false);
        send(Note.tick(0), false);
    }

    /** Every report of the requests up to one has come. */
    public void onAnswered(long request) {
        names.onAnswered(request);
    }

    private boolean takes(String type) {
        return switch (type) {
            case Type.NEW_ORDER, Type.CANCEL, Type.REPLACE, Type.ORDER_STATUS, Type.MASS_QUOTE, Type.MASS_CANCEL ->
                true;
            case Type.CROSS, Type.MULTILEG -> dialect.extended() || dialect.version() == FixVersion.FIX_4_4;
            default -> false;
        };
    }

    private void request(Inbound message, int nextInbound) {
        Fields noted = noteOf(message);
        List<Fields> named = message.type().equals(Type.CROSS) ? message.group(Tag.NO_SIDES) : List.of(message.body());
        if (named.isEmpty()) {
            throw Malformed.missing(Tag.NO_SIDES);
        }
        List<String> clOrdIds =
                named.stream().map(each -> each.require(Tag.CL_ORD_ID)).toList();
        if (message.header().isSet(Tag.POSS_RESEND) && names.isUsed(clOrdIds.get(0))) {
            send(Note.tick(nextInbound), false);
            return;
        }
        long number = venue.nextRequest();
        String newId = prefix + Long.toString(number, Character.MAX_RADIX).toUpperCase(Locale.ROOT);
        boolean isChange = message.type().equals(Type.CANCEL) || message.type().equals(Type.REPLACE);
        Names.Target order = isChange
                ? names.find(message.body().get(Tag.ORIG_CL_ORD_ID, ""))
                : new Names.Target(newId, message.body(), 0, true);
        Fields own = new Fields().add(Note.ORDER_ID, order == null ? null : order.id());
        draftOrRefuse(own, () -> {
            named.forEach(this::checkName);
            if (!message.type().equals(Type.CANCEL)) {
                UnsupportedTags.check(message.body(), venue.nowMs());
                UnsupportedTags.check(message.group(Tag.NO_SIDES), venue.nowMs());
                UnsupportedTags.check(message.group(Tag.NO_LEGS), venue.nowMs());
            }
            return isChange ? change(message, order) : entry(message, newId);
        });
        boolean massCancel = message.type().equals(Type.MASS_CANCEL);
        clOrdIds.forEach(clOrdId -> names.add(clOrdId, number, massCancel ? null : order));
        send(new Note(Note.Kind.REQUEST, nextInbound, own, noted), !massCancel);
        if (massCancel) {
            send(Note.tick(0), false);
        }
    }

    private MessageEncoderFlyweight entry(Inbound message, String id) {
        Fields body = message.body();
        if (message.type().equals(Type.MASS_CANCEL)) {
            return changes.massCancel(body);
        }
        checkMemory();
        return switch (message.type()) {
            case Type.CROSS -> combinations.cross(body, message.group(Tag.NO_SIDES), id);
            case Type.MULTILEG -> combinations.complex(body, message.group(Tag.NO_LEGS), id);
            default ->
                Words.isCross(body.character(Tag.SIDE, '1')) ? combinations.cross(body, id) : newOrders.of(body, id);
        };
    }

    private MessageEncoderFlyweight change(Inbound message, Names.@Nullable Target order) {
        if (!message.body().has(Tag.ORIG_CL_ORD_ID)) {
            return changes.cancelMany(message.body(), loginNumber);
        } else if (order == null || !order.mayBeLive()) {
            throw Refusal.of(
                    RejectReason.UNKNOWN_ORDER, order == null ? "no order has that ClOrdID" : "the order is done");
        } else if (message.type().equals(Type.CANCEL)) {
            return draft.commands.cancel(order.id());
        }
        checkMemory();
        return changes.replace(message.body(), order);
    }

    /** The engine takes each entry as a command of its own, so each is a request: a reject then names its entry. */
    private void quote(Inbound message, int nextInbound) {
        List<Fields> entries = message.group(Tag.NO_QUOTE_ENTRIES);
        if (entries.isEmpty() || entries.size() > MOST_QUOTES) {
            throw new Malformed(Malformed.BAD_VALUE, Tag.NO_QUOTE_ENTRIES, "A mass quote has 1 to 500 entries");
        }
        String quoteId = message.body().require(Tag.QUOTE_ID);
        List<Fields> noted = entries.stream()
                .map(entry ->
                        Note.typed(Type.MASS_QUOTE).add(Tag.QUOTE_ID, quoteId).copy(entry, QUOTE_TAGS))
                .toList();
        noted.forEach(OrderEntry::checkQuoteLengths);
        for (int i = Math.min(ledger.quoteEntriesTaken(message.number(), quoteId), entries.size() - 1);
                i < entries.size();
                i++) {
            Fields entry = entries.get(i);
            Fields own = new Fields()
                    .add(Note.NUMBER, message.number())
                    .add(Note.PART, i)
                    .add(Note.PARTS, entries.size());
            draftOrRefuse(own, () -> {
                UnsupportedTags.check(message.body(), venue.nowMs());
                UnsupportedTags.check(message.group(Tag.NO_QUOTE_SETS), venue.nowMs());
                UnsupportedTags.check(entry, venue.nowMs());
                return combinations.quote(entry);
            });
            send(new Note(Note.Kind.REQUEST, i == entries.size() - 1 ? nextInbound : 0, own, noted.get(i)), true);
        }
        send(Note.tick(0), false);
    }

    private void draftOrRefuse(Fields own, Supplier<MessageEncoderFlyweight> command) {
        try {
            draft.set(command.get());
        } catch (Refusal refusal) {
            draft.discard();
            own.add(Note.REFUSAL, refusal.getMessage());
        } catch (Malformed fault) {
            draft.discard();
            throw fault;
        }
    }

    private void checkName(Fields named) {
        String id = named.require(Tag.CL_ORD_ID);
        Refusal.check(
                id.length() <= 20 && Text.of(id).isPrintable(), Tag.CL_ORD_ID, "must be 1 to 20 printable characters");
        if (names.isUsed(id)) {
            throw Refusal.of(RejectReason.DUPLICATE, "that ClOrdID has been used");
        }
    }

    private void checkMemory() {
        if (!venue.hasMemory()) {
            throw Refusal.of(RejectReason.FULL, "the gateway has no memory for more of this session's orders today");
        }
    }

    /** What the log keeps of a message: the tags that our dictionary gives its type, then its sides or legs. */
    private Fields noteOf(Inbound message) {
        Fields noted = Note.typed(message.type());
        Fields body = message.body();
        Dictionary dictionary = Dictionary.of(dialect.version());
        for (int i = 0; i < body.size(); i++) {
            int tag = body.tagAt(i);
            boolean ofGroup =
                    message.type().equals(Type.CROSS) ? tag == Tag.SIDE || tag == Tag.CL_ORD_ID : tag == Tag.LEG_SYMBOL;
            boolean defined =
                    tag == Tag.ORDER_QTY || (dictionary.defines(message.type(), tag) && dictionary.isValid(body, i));
            if (defined && !ofGroup && tag != Tag.TRANSACT_TIME && tag != Tag.HANDL_INST) {
                noted.add(tag, body.valueAt(i));
            }
        }
        List<Fields> sides = message.group(Tag.NO_SIDES);
        sides.stream()
                .filter(side -> !body.has(Tag.ORDER_QTY) && side.has(Tag.ORDER_QTY))
                .findFirst()
                .ifPresent(side -> noted.copy(side, Tag.ORDER_QTY));
        sides.forEach(side -> noted.copy(side, Tag.SIDE)
                .copy(side, Tag.CL_ORD_ID)
                .copy(side, Tag.ACCOUNT)
                .copy(side, Tag.ORDER_CAPACITY));
        if (message.type().equals(Type.MULTILEG)) {
            message.group(Tag.NO_LEGS).forEach(leg -> noted.copy(leg, LEG_TAGS));
        }
        if (message.length() > LONGEST_REQUEST && noted.text().length() > LONGEST_REQUEST) {
            throw new Malformed(Malformed.BAD_VALUE, Malformed.NO_TAG, "An order's own tags may take 1,024 bytes");
        }
        return noted;
    }

    private static void checkQuoteLengths(Fields entry) {
        for (int i = 0; i < entry.size(); i++) {
            if (entry.valueAt(i).length() > LONGEST_QUOTE_VALUE) {
                throw new Malformed(Malformed.BAD_VALUE, entry.tagAt(i), "A value in a quote may take 64 bytes");
            }
        }
    }

    private void send(Note note, boolean shared) {
        venue.send(draft.seal(note, shared));
    }
}
