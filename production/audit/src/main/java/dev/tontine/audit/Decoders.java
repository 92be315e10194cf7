package dev.tontine.audit;

import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.text.Name;
import org.agrona.sbe.MessageDecoderFlyweight;

/** Reads events. */
final class Decoders {
    private Decoders() {}

    /** Wraps a decoder around the fields that follow a header. */
    static <D extends MessageDecoderFlyweight> D read(D decoder, MessageHeaderDecoder header) {
        decoder.wrap(header.buffer(), header.offset() + header.encodedLength(), header.blockLength(), header.version());
        return decoder;
    }

    /** The name of a firm or an away venue, at an offset in an event's fields. */
    static Name firmAt(MessageDecoderFlyweight event, int offset) {
        return Name.read(event.buffer(), event.offset() + offset, OrderKey.FIRM_LENGTH);
    }
}
