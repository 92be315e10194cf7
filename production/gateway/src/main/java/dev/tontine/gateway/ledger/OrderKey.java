package dev.tontine.gateway.ledger;

import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.text.Name;
import org.agrona.sbe.MessageDecoderFlyweight;

/** What the engine names an order by. One is set again and again. */
final class OrderKey {
    private static final int FIRM_LENGTH = AcceptedDecoder.firmLength();
    private static final int SIDE_SUFFIX_LENGTH = ".bid".length();

    final Text firm = new Text(FIRM_LENGTH);
    final Text id = new Text();

    /** The engine's symbol, where that is known. */
    final Text symbol = new Text();

    /** Takes the names that an order's event opens with. */
    OrderKey readFrom(MessageDecoderFlyweight event) {
        return readFrom(event, AcceptedDecoder.firmEncodingOffset(), AcceptedDecoder.idEncodingOffset());
    }

    /** The same, for an event that has its firm and id at other offsets. */
    OrderKey readFrom(MessageDecoderFlyweight event, int firmAt, int idAt) {
        symbol.clear().appendName(event.buffer(), event.offset(), Name.MAX_LENGTH);
        firm.clear().appendName(event.buffer(), event.offset() + firmAt, FIRM_LENGTH);
        id.clear().appendName(event.buffer(), event.offset() + idAt, Name.MAX_LENGTH);
        return this;
    }

    OrderKey set(Text newFirm, Text newId) {
        firm.set(newFirm);
        id.set(newId);
        symbol.clear();
        return this;
    }

    OrderKey set(OrderKey other) {
        set(other.firm, other.id).symbol.set(other.symbol);
        return this;
    }

    boolean isQuoteSide() {
        int suffixAt = firm.length();
        return id.length() == suffixAt + SIDE_SUFFIX_LENGTH
                && id.startsWith(firm)
                && (id.holdsAt(suffixAt, ".bid") || id.holdsAt(suffixAt, ".ask"));
    }

    /** Appends what tells it from any other. A quote's sides have one id in every series, so theirs takes the symbol too. */
    Text appendTo(Text key) {
        key.append(firm).append(' ').append(id);
        return isQuoteSide() ? key.append(' ').append(symbol) : key;
    }
}
