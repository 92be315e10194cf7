package dev.tontine.engine.command;

import static java.util.Objects.requireNonNull;

import dev.tontine.engine.Actor;
import dev.tontine.engine.book.AwayVenue;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.KeyHash;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Bytes;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.Versions;
import dev.tontine.schema.text.Name;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;

/** The current command, whose length is known to be right: its bytes, its sender, and look-ups of what it names. */
final class Command {
    static final int SYMBOL_LENGTH = NewOrderDecoder.symbolEncodingLength();
    static final int NAME_LENGTH = NewOrderDecoder.firmEncodingLength();
    static final int ABSENT_QTY = NewOrderDecoder.showNullValue();

    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** The buffer that the generated decoders wrap. It is not set for the busiest commands, which use no decoder. */
    final UnsafeBuffer body = new UnsafeBuffer();

    long second;

    /** The oldest protocol version that can express the command. No field of a later version may be read. */
    int version;

    // The firm acted for.
    long firm0;
    long firm1;

    private final Venue venue;
    private int blockLength;
    private byte[] bytes = {};
    private long bodyAt;
    private long idAt;
    private int orderHash;
    private @Nullable Instrument lastInstrument;

    private @Nullable Firm lastFirm;
    private Actor actor = Actor.OPERATOR;
    private int roleBit = CommandType.bitOf(Role.OPERATOR);
    private Name boundFirm = Name.EMPTY;
    private boolean bound;
    private long bound0;
    private long bound1;
    private int login;

    Command(Venue venue) {
        this.venue = venue;
    }

    /** Sets the sender, time and array that the following commands share. */
    @SuppressWarnings("ReferenceEquality") // Only to save work: an equal actor gives the same result.
    void beginBatch(Actor sender, long nowNs, byte[] batch) {

        second = nowNs / NANOS_PER_SECOND;
        bytes = batch;
        if (sender != actor) {
            actor = sender;
            roleBit = CommandType.bitOf(sender.role());
            boundFirm = sender.role() == Role.TRADER || sender.role() == Role.DROP_COPY ? sender.firm() : Name.EMPTY;
            bound = !boundFirm.isEmpty();
            bound0 = boundFirm.word0();
            bound1 = boundFirm.word1();
            login = sender.login();
        }
    }

    /** Points {@link #body} at a command whose framing has been checked. */
    void wrap(int start, int length) {
        long header = Bytes.getLong(bytes, start);
        if (Frames.versionOf(header) > 0) {
            body.wrap(bytes, start, length);
            version = Versions.neededBy(body, 0);
        }
        blockLength = Frames.blockLengthOf(header);
        body.wrap(bytes, start + Frames.HEADER_LENGTH, length - Frames.HEADER_LENGTH);
    }

    /** Wraps a decoder for a kind of command that has gained fields, so that those the command lacks read as absent. */
    <D extends MessageDecoderFlyweight> D as(D decoder) {
        decoder.wrap(body, 0, blockLength, version);
        return decoder;
    }

    /** Where an entry of its repeating group starts. */
    int entryAt(CommandType type, int index) {
        return type.entryAt(blockLength, index);
    }

    /** Moves to the command whose fields start at an offset, and returns whether its sender may act for its firm. */
    boolean open(Layout layout, int offset) {
        bodyAt = offset;
        idAt = bodyAt + layout.idAt();
        int firmAt = layout.firmAt();
        return firmAt == Layout.ABSENT ? actFor(0, 0) : actFor(word(firmAt), word(firmAt + 8));
    }

    /** Sets the firm acted for: the sender's own, or else the one named. Returns whether the sender may act for it. */
    boolean actFor(long named0, long named1) {
        if (!bound) {
            firm0 = named0;
            firm1 = named1;
            return true;
        }
        firm0 = bound0;
        firm1 = bound1;
        return (named0 | named1) == 0 || (named0 == bound0 && named1 == bound1);
    }

    Actor actor() {
        return actor;
    }

    boolean isOpenToSender(Layout layout) {
        return (layout.roles() & roleBit) != 0;
    }

    /** The only firm that the sender may act for, or an empty name. */
    Name boundFirm() {
        return boundFirm;
    }

    long word(int offset) {
        return Bytes.getLong(requireNonNull(bytes), bodyAt + offset);
    }

    int intAt(int offset) {
        return Bytes.getInt(requireNonNull(bytes), bodyAt + offset);
    }

    /** Reads an enum's raw value. */
    short byteAt(int offset) {
        return Bytes.getUnsignedByte(requireNonNull(bytes), bodyAt + offset);
    }

    @Nullable
    Instrument instrument() {
        return instrumentAt(0);
    }

    @Nullable
    Instrument instrumentAt(int offset) {
        long word0 = word(offset);
        long word1 = word(offset + 8);
        long word2 = word(offset + 16);
        // Commands come in runs for one instrument.
        if (lastInstrument == null || !lastInstrument.isNamed(word0, word1, word2)) {
            lastInstrument = venue.instruments.find(word0, word1, word2);
        }
        return lastInstrument;
    }

    boolean namesFirm() {
        return (firm0 | firm1) != 0;
    }

    @Nullable
    Firm firm() {
        // A batch is from one login.
        if (lastFirm == null || !lastFirm.isNamed(firm0, firm1, 0)) {
            lastFirm = venue.firms.find(firm0, firm1, 0);
        }
        return lastFirm;
    }

    @Nullable
    Firm firmAt(int offset) {
        return venue.firms.find(word(offset), word(offset + 8), 0);
    }

    @Nullable
    AwayVenue awayVenueAt(int offset) {
        return venue.awayVenues.find(word(offset), word(offset + 8), 0);
    }

    /** The live order that has the command's firm and id. */
    @Nullable
    Order order() {
        long id0 = idWord(0);
        long id1 = idWord(1);
        long id2 = idWord(2);
        orderHash = KeyHash.ofOrder(firm0, firm1, id0, id1, id2);
        return venue.orders.find(orderHash, firm0, firm1, id0, id1, id2);
    }

    /** What {@link #order} would hash for a command in the batch, given where its firm is. Its id follows that. */
    int orderHashAt(long firmAt) {
        byte[] batch = requireNonNull(bytes);
        return KeyHash.ofOrder(
                bound ? bound0 : Bytes.getLong(batch, firmAt),
                bound ? bound1 : Bytes.getLong(batch, firmAt + 8),
                Bytes.getLong(batch, firmAt + NAME_LENGTH),
                Bytes.getLong(batch, firmAt + NAME_LENGTH + 8),
                Bytes.getLong(batch, firmAt + NAME_LENGTH + 16));
    }

    /** Makes the order that the command enters, once {@link #order} has found that its id is free. */
    Order newOrder(Instrument instrument, Firm firm, long terms, long limit, int qty) {
        Order order = venue.orders.take(instrument, firm, terms, limit, qty);
        stamp(order);
        venue.orders.allowFinding(order, orderHash);
        return order;
    }

    /** GEN-8: whether the order id is well formed, at most 20 characters, and not reserved. */
    boolean hasValidId(Firm firm) {
        long id0 = idWord(0);
        long id1 = idWord(1);
        long id2 = idWord(2);
        return Text.isWellFormed(id0, id1, id2) && id2 >>> Integer.SIZE == 0 && !firm.reserves(id0, id1, id2);
    }

    /** Gives an order the command's id and sender. */
    void stamp(Order order) {
        order.id(idWord(0), idWord(1), idWord(2));
        order.login = login;
    }

    /** Whether a text field is empty. */
    boolean isEmptyAt(int offset, int length) {
        return (word(offset) | word(offset + 8) | word(offset + length - 8)) == 0;
    }

    /** Reads a name. This allocates, so use it only for a name that will be stored. */
    Name nameAt(int offset, int length) {
        return new Name(word(offset), word(offset + 8), length == SYMBOL_LENGTH ? word(offset + 16) : 0);
    }

    private long idWord(int index) {
        return Bytes.getLong(requireNonNull(bytes), idAt + (long) index * Long.BYTES);
    }
}
