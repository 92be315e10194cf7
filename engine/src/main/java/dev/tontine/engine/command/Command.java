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
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** The command in hand, whose length is known to be right: its bytes, its sender, and the things that it names. */
final class Command {
    static final int SYMBOL_LENGTH = NewOrderDecoder.symbolEncodingLength();
    static final int NAME_LENGTH = NewOrderDecoder.firmEncodingLength();
    static final int ABSENT_QTY = NewOrderDecoder.showNullValue();

    private final byte[] copy = new byte[Commands.MAX_LENGTH];

    /** What the generated decoders wrap. It holds the command's fields after {@link #copyFrom}. */
    final UnsafeBuffer body = new UnsafeBuffer(copy);

    long timeNs;

    // The firm acted for.
    long firm0;
    long firm1;

    private final Venue venue;
    private byte[] bytes = copy;
    private long start;
    private int idAt;
    private Actor actor = Actor.OPERATOR;
    private Name boundFirm = Name.EMPTY;
    private boolean bound;

    Command(Venue venue) {
        this.venue = venue;
    }

    /** Reads the fields where they are if that is on the heap. Decoders cannot be used after this. */
    void readFrom(DirectBuffer buffer, int offset, int length) {
        byte[] array = buffer.byteArray();
        if (array == null) {
            copyFrom(buffer, offset, length);
            return;
        }
        if (array != bytes) {
            bytes = array;
        }
        start = Objects.checkFromIndexSize(buffer.wrapAdjustment() + offset, length, array.length);
    }

    void copyFrom(DirectBuffer buffer, int offset, int length) {
        buffer.getBytes(offset, copy, 0, length);
        bytes = copy;
        start = 0;
    }

    @SuppressWarnings("ReferenceEquality") // Only to save work: an equal actor gives the same result.
    void sentBy(Actor sender) {
        if (sender != actor) {
            actor = sender;
            boundFirm = sender.role() == Role.TRADER || sender.role() == Role.DROP_COPY ? sender.firm() : Name.EMPTY;
            bound = !boundFirm.isEmpty();
        }
    }

    Actor actor() {
        return actor;
    }

    /** The only firm that the sender may act for, or an empty name. */
    Name boundFirm() {
        return boundFirm;
    }

    /** Finds the firm and id, taking the sender's own firm if it has one, and says whether it may act as asked. */
    boolean open(CommandType.Opening opening) {
        boolean hasFirm = opening.firmAt != CommandType.Opening.ABSENT;
        firm0 = hasFirm ? word(opening.firmAt) : 0;
        firm1 = hasFirm ? word(opening.firmAt + 8) : 0;
        idAt = opening.idAt;
        if (!bound) {
            return true;
        }
        boolean allowed = !namesFirm() || (firm0 == boundFirm.word0() && firm1 == boundFirm.word1());
        firm0 = boundFirm.word0();
        firm1 = boundFirm.word1();
        return allowed;
    }

    long word(int offset) {
        return Bytes.getLong(bytes, start + offset);
    }

    int intAt(int offset) {
        return Bytes.getInt(bytes, start + offset);
    }

    /** An enum's value. */
    short byteAt(int offset) {
        return (short) (bytes[(int) start + offset] & 0xFF);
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
        long id0 = word(idAt);
        long id1 = word(idAt + 8);
        long id2 = word(idAt + 16);
        return Text.isWellFormed(id0, id1, id2) && id2 >>> Integer.SIZE == 0 && !firm.reserves(id0, id1, id2);
    }

    /** Gives an order the command's id and sender. */
    void stamp(Order order) {
        order.id(word(idAt), word(idAt + 8), word(idAt + 16));
        order.login = actor.login();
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
