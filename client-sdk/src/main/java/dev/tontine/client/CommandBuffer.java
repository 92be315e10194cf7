package dev.tontine.client;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.JvmFlags;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.text.Prices;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** The buffer in which a set of builders encodes one command at a time. */
final class CommandBuffer {
    /** An optional quantity or count that is absent. */
    static final int NO_NUMBER = Integer.MIN_VALUE;

    private final UnsafeBuffer bytes;
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();

    CommandBuffer() {
        JvmFlags.check(TontineException::new);
        bytes = new UnsafeBuffer(new byte[TontineClient.MAX_SEND_LENGTH]);
    }

    /** Writes a command's header and zeroes its fields: an empty name, no, or an enum's first value. */
    <E extends MessageEncoderFlyweight> E start(E encoder) {
        return Framing.start(encoder, bytes, header);
    }

    /** The price to send for one side of a quote: absent if the side has no size. */
    static long priceOf(int qty, long priceMicros) {
        return qty == 0 ? Prices.ABSENT : priceMicros;
    }
}
