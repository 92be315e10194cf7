package dev.tontine.engine.command;

import dev.tontine.engine.Actor;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Venue;
import dev.tontine.schema.GroupSizeEncodingDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.text.Name;
import java.nio.ByteOrder;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** The command in hand, whose length is known to be right: its bytes, its sender, and the things that it names. */
final class Command {
    static final int SYMBOL_LENGTH = NewOrderDecoder.symbolEncodingLength();
    static final int NAME_LENGTH = NewOrderDecoder.firmEncodingLength();
    static final int ABSENT_QTY = NewOrderDecoder.showNullValue();

    /** A copy of the command from its first field on, so that reading it is the same work whatever it came in. */
    final UnsafeBuffer body = new UnsafeBuffer(new byte[Commands.MAX_LENGTH]);

    Actor actor = Actor.OPERATOR;
    CommandType type = CommandType.NEW_ORDER;
    long timeNs;

    private final Venue venue;

    Command(Venue venue) {
        this.venue = venue;
    }

    long word(int offset) {
        return body.getLong(offset, ByteOrder.LITTLE_ENDIAN);
    }

    /** Where the entry with this index starts, in a command that has a repeating group. */
    int entryAt(int index) {
        return type.blockLength + GroupSizeEncodingDecoder.ENCODED_LENGTH + index * type.entryLength();
    }

    /** The only firm that the sender may act for, or an empty name. */
    Name boundFirm() {
        return actor.role() == Role.TRADER || actor.role() == Role.DROP_COPY ? actor.firm() : Name.EMPTY;
    }

    /** Fills in the sender's own firm if the command names none, and says whether the sender may act for the firm. */
    boolean bindFirm() {
        int at = type.opening.firmAt;
        Name bound = boundFirm();
        if (at == CommandType.Opening.ABSENT || bound.isEmpty() || bound.isAt(body, at, NAME_LENGTH)) {
            return true;
        }
        boolean unnamed = isEmptyAt(at, NAME_LENGTH);
        bound.write(body, at, NAME_LENGTH);
        return unnamed;
    }

    @Nullable
    Instrument instrument() {
        return instrumentAt(0);
    }

    @Nullable
    Instrument instrumentAt(int offset) {
        return venue.instruments.find(word(offset), word(offset + 8), word(offset + 16));
    }

    @Nullable
    Firm firm() {
        return firmAt(type.opening.firmAt);
    }

    @Nullable
    Firm firmAt(int offset) {
        return venue.firms.find(word(offset), word(offset + 8), 0);
    }

    /** The live order that has the command's firm and id. */
    @Nullable
    Order order() {
        Firm firm = firm();
        return firm == null ? null : order(firm);
    }

    @Nullable
    Order order(Firm firm) {
        int at = type.opening.idAt;
        return venue.orders.find(firm, word(at), word(at + 8), word(at + 16));
    }

    /** GEN-8. */
    boolean hasValidId() {
        int at = type.opening.idAt;
        return Text.isWellFormed(word(at), word(at + 8), word(at + 16)) && word(at + 16) >>> Integer.SIZE == 0;
    }

    /** Gives an order the command's id and sender. */
    void stamp(Order order) {
        int at = type.opening.idAt;
        order.id(word(at), word(at + 8), word(at + 16));
        order.login = actor.login();
    }

    boolean isEmptyAt(int offset, int length) {
        return Name.EMPTY.isAt(body, offset, length);
    }

    /** Allocates, so it is for names that are about to be kept. */
    Name nameAt(int offset, int length) {
        return Name.read(body, offset, length);
    }
}
