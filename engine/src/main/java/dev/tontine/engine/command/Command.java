package dev.tontine.engine.command;

import dev.tontine.engine.Actor;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Bytes;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.text.Name;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** The command in hand, whose length is known to be right: its bytes, its sender, and the things that it names. */
final class Command {
    static final int SYMBOL_LENGTH = NewOrderDecoder.symbolEncodingLength();
    static final int NAME_LENGTH = NewOrderDecoder.firmEncodingLength();
    static final int ABSENT_QTY = NewOrderDecoder.showNullValue();

    private final byte[] bytes = new byte[Commands.MAX_LENGTH];

    /** What the generated decoders wrap. It holds the command's fields after {@link #copyFrom}. */
    final UnsafeBuffer body = new UnsafeBuffer(bytes);

    long timeNs;

    // The firm acted for.
    long firm0;
    long firm1;

    private final Venue venue;

    private int idAt;
    private Actor actor = Actor.OPERATOR;
    private Name boundFirm = Name.EMPTY;
    private boolean bound;
    private long bound0;
    private long bound1;
    private boolean trades = true;
    private boolean tradesForAll = true;
    private int login;

    Command(Venue venue) {
        this.venue = venue;
    }

    void copyFrom(DirectBuffer buffer, int offset, int length) {
        buffer.getBytes(offset, bytes, 0, length);
    }

    @SuppressWarnings("ReferenceEquality") // Only to save work: an equal actor gives the same result.
    void sentBy(Actor sender) {
        if (sender != actor) {
            actor = sender;
            boundFirm = sender.role() == Role.TRADER || sender.role() == Role.DROP_COPY ? sender.firm() : Name.EMPTY;
            bound = !boundFirm.isEmpty();
            bound0 = boundFirm.word0();
            bound1 = boundFirm.word1();
            trades = CommandType.NEW_ORDER.isOpenTo(sender.role());
            tradesForAll = trades && !bound;
            login = sender.login();
        }
    }

    Actor actor() {
        return actor;
    }

    int login() {
        return login;
    }

    /** Whether the sender may trade for the firm that a command names, which may be empty. */
    boolean mayTradeFor(long named0, long named1) {
        return tradesForAll || (trades && mayActFor(named0, named1));
    }

    /** The first word of the firm acted for, where the sender may act for the one named. */
    long firmWord0(long named0) {
        return named0 | bound0;
    }

    long firmWord1(long named1) {
        return named1 | bound1;
    }

    /** The only firm that the sender may act for, or an empty name. */
    Name boundFirm() {
        return boundFirm;
    }

    /** Finds the firm and id, taking the sender's own firm if it has one, and says whether it may act as asked. */
    boolean open(CommandType.Opening opening) {
        boolean hasFirm = opening.firmAt != CommandType.Opening.ABSENT;
        idAt = opening.idAt;
        return hasFirm ? actFor(word(opening.firmAt), word(opening.firmAt + 8)) : actFor(0, 0);
    }

    private boolean actFor(long named0, long named1) {
        firm0 = bound ? bound0 : named0;
        firm1 = bound ? bound1 : named1;
        return mayActFor(named0, named1);
    }

    private boolean mayActFor(long named0, long named1) {
        return !bound || (named0 | named1) == 0 || (named0 == bound0 && named1 == bound1);
    }

    long word(int offset) {
        return Bytes.getLong(bytes, offset);
    }

    int intAt(int offset) {
        return Bytes.getInt(bytes, offset);
    }

    /** An enum's value. */
    short byteAt(int offset) {
        return (short) (bytes[offset] & 0xFF);
    }

    @Nullable
    Instrument instrument() {
        return instrumentAt(0);
    }

    @Nullable
    Instrument instrumentAt(int offset) {
        return venue.instruments.find(word(offset), word(offset + 8), word(offset + 16));
    }

    boolean namesFirm() {
        return (firm0 | firm1) != 0;
    }

    @Nullable
    Firm firm() {
        return venue.firms.find(firm0, firm1, 0);
    }

    @Nullable
    Firm firmAt(int offset) {
        return venue.firms.find(word(offset), word(offset + 8), 0);
    }

    /** The live order that has the command's firm and id. */
    @Nullable
    Order order() {
        return venue.orders.find(firm0, firm1, word(idAt), word(idAt + 8), word(idAt + 16));
    }

    /** GEN-8. */
    boolean hasValidId(Firm firm) {
        return isValidId(firm, word(idAt), word(idAt + 8), word(idAt + 16));
    }

    static boolean isValidId(Firm firm, long id0, long id1, long id2) {
        return Text.isWellFormed(id0, id1, id2) && id2 >>> Integer.SIZE == 0 && !firm.reserves(id0, id1, id2);
    }

    /** Gives an order the command's id and sender. */
    void stamp(Order order) {
        order.id(word(idAt), word(idAt + 8), word(idAt + 16));
        order.login = login;
    }

    /** Whether a text field is empty. */
    boolean isEmptyAt(int offset, int length) {
        return (word(offset) | word(offset + 8) | word(offset + length - 8)) == 0;
    }

    /** Allocates, so it is for names that are about to be kept. */
    Name nameAt(int offset, int length) {
        return Name.read(body, offset, length);
    }
}
