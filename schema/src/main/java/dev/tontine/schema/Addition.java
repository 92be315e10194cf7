package dev.tontine.schema;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * What one version added to one message of the protocol. A test holds {@link #ALL} to the schema.
 *
 * @param from where its fields start in the block, which is the block's length before
 * @param absent the bytes from there to the end of the block, with every field absent. A new message has none
 */
record Addition(int templateId, int version, int from, DirectBuffer absent) {
    private static final long NO_LONG = Long.MIN_VALUE;
    private static final int NO_INT = Integer.MIN_VALUE;

    /** Oldest first. */
    static final List<Addition> ALL = List.of(
            fields(NewOrderEncoder.TEMPLATE_ID, 1, NewOrderEncoder.discretionEncodingOffset(), orderTerms()),
            fields(AcceptedEncoder.TEMPLATE_ID, 1, AcceptedEncoder.discretionEncodingOffset(), orderTerms()),
            fields(OpenOrderEncoder.TEMPLATE_ID, 1, OpenOrderEncoder.discretionEncodingOffset(), orderTerms()),
            fields(ListInstrumentEncoder.TEMPLATE_ID, 1, ListInstrumentEncoder.lotEncodingOffset(), settings(1)),
            fields(AmendInstrumentEncoder.TEMPLATE_ID, 1, AmendInstrumentEncoder.lotEncodingOffset(), settings(2)),
            fields(InstrumentSetEncoder.TEMPLATE_ID, 1, InstrumentSetEncoder.lotEncodingOffset(), settings(1)),
            fields(NewComplexOrderEncoder.TEMPLATE_ID, 1, NewComplexOrderEncoder.tifEncodingOffset(), zeros(8)),
            fields(ComplexAcceptedEncoder.TEMPLATE_ID, 1, ComplexAcceptedEncoder.tifEncodingOffset(), zeros(8)),
            fields(CorrectCloseEncoder.TEMPLATE_ID, 1, CorrectCloseEncoder.dayEncodingOffset(), zeros(8)),
            message(NullifyEncoder.TEMPLATE_ID, 1),
            message(SetBandsEncoder.TEMPLATE_ID, 1),
            message(TripBreakerEncoder.TEMPLATE_ID, 1),
            message(ElectedEncoder.TEMPLATE_ID, 1),
            message(NullifyAskedEncoder.TEMPLATE_ID, 1),
            message(BandsSetEncoder.TEMPLATE_ID, 1),
            message(StatusEncoder.TEMPLATE_ID, 1),
            message(ImbalanceEncoder.TEMPLATE_ID, 1),
            message(BreakerTrippedEncoder.TEMPLATE_ID, 1),
            message(EarlierCloseCorrectedEncoder.TEMPLATE_ID, 1),
            message(FellDueEncoder.TEMPLATE_ID, 1));

    boolean isMessage() {
        return absent.capacity() == 0;
    }

    int to() {
        return from + absent.capacity();
    }

    /** Whether a block has none of these fields. All zeros is how a program from before them leaves a clean buffer. */
    boolean isAbsentFrom(DirectBuffer message, int blockOffset) {
        long differences = 0;
        long bits = 0;
        for (int at = 0; at < absent.capacity(); at += Long.BYTES) {
            long word = message.getLong(blockOffset + from + at);
            differences |= word ^ absent.getLong(at);
            bits |= word;
        }
        return differences == 0 || bits == 0;
    }

    private static Addition fields(int templateId, int version, int from, ByteBuffer absent) {
        return new Addition(templateId, version, from, new UnsafeBuffer(absent));
    }

    private static Addition message(int templateId, int version) {
        return fields(templateId, version, 0, zeros(0));
    }

    private static ByteBuffer orderTerms() {
        return zeros(40)
                .putLong(NO_LONG)
                .putLong(NO_LONG)
                .putLong(NO_LONG)
                .putLong(NO_LONG)
                .putInt(NO_INT);
    }

    private static ByteBuffer settings(int enums) {
        return zeros(16).putInt(NO_INT).putInt(NO_INT).putInt(NO_INT).put(new byte[] {-1, -1}, 0, enums);
    }

    private static ByteBuffer zeros(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }
}
