package dev.tontine.client.orders;

import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Name;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The tracked firm: recognises its events, and builds the keys of its orders. */
final class OwnFirm {
    private static final int FIELD_LENGTH = AcceptedDecoder.firmEncodingLength();

    private final Key name = new Key();
    private final Key bidId = new Key();
    private final Key askId = new Key();
    private final Key commitmentId = new Key();
    private final Key probe = new Key();
    private final boolean given;

    /** Given an empty name, it adopts the firm of the first order reported. */
    OwnFirm(String firm) {
        given = !firm.isEmpty();
        adopt(firm);
    }

    void adopt(String firm) {
        name.set(firm);
        bidId.set(firm + ".bid");
        askId.set(firm + ".ask");
        commitmentId.set(firm + ".ccs");
    }

    String name() {
        return name.toString();
    }

    boolean isAt(DirectBuffer event, int offset) {
        if (probe.read(event, offset, FIELD_LENGTH).isEmpty()) {
            return false;
        } else if (name.isEmpty()) {
            adopt(probe.toString());
        } else if (!given && !probe.equals(name)) {
            throw new IllegalStateException("this login is told of both " + name + " and " + probe
                    + ": make its tracker with OrderTracker.forFirm");
        }
        return probe.equals(name);
    }

    /** A reject repeats what was sent, so it can name any firm. */
    boolean mayOwnRejectAt(DirectBuffer event, int offset) {
        return !given || probe.read(event, offset, FIELD_LENGTH).equals(name);
    }

    /** The key of the id in an event. Every key that this class returns is valid only until the next call. */
    Key idAt(DirectBuffer event, int offset, @Nullable Position position) {
        probe.read(event, offset, Name.MAX_LENGTH);
        probe.scope = probe.hasNameOf(bidId) || probe.hasNameOf(askId) ? position : null;
        return probe;
    }

    Key id(CharSequence id) {
        return probe.set(id);
    }

    Key quoteId(Position position, Side side) {
        probe.copy(side == Side.BUY ? bidId : askId).scope = position;
        return probe;
    }

    boolean isCommitment(Key id) {
        return id.hasNameOf(commitmentId);
    }
}
