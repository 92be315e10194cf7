package dev.tontine.gateway.ledger;

import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.text.Name;
import org.agrona.sbe.MessageDecoderFlyweight;

/** The engine's identity of an order: firm, id and symbol. Instances are reused. */
final class OrderKey {
    private static final int FIRM_LENGTH = AcceptedDecoder.firmLength();
    private static final int SIDE_SUFFIX_LENGTH = ".bid".length();

    final Text firm = new Text(FIRM_LENGTH);
    final Text id = new Text();

    /** Empty until the engine's symbol is known. */
    final Text symbol = new Text();

    /** Reads the symbol, firm and id at the start of an order's event. */
    OrderKey readFrom(MessageDecoderFlyweight event) {
        return readFrom(event, AcceptedDecoder.firmEncodingOffset(), AcceptedDecoder.idEncodingOffset());
    }

    /** Reads an event that has the firm and the id at other offsets. */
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
                && (id.regionMatches(suffixAt, ".bid") || id.regionMatches(suffixAt, ".ask"));
    }

    /** Appends a unique key. A quote side has the same id in every series, so its key includes the symbol. */
    Text appendTo(Text key) {
        key.append(firm).append(' ').append(id);
        return isQuoteSide() ? key.append(' ').append(symbol) : key;
    }
}
