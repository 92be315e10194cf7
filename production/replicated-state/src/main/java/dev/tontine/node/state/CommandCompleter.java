package dev.tontine.node.state;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Settings;
import dev.tontine.engine.book.Venue;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.NotedRequestDecoder.SeriesDecoder;
import dev.tontine.schema.text.Name;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Fills in the fields of a gateway's command that depend on how instruments are listed, which a gateway does not know. */
final class CommandCompleter {
    /** With this expiry, an entry has the series' own symbol in place of its underlying's. */
    private static final int BY_SYMBOL = 0;

    private final Venue venue;
    private final Settings terms = new Settings();
    private final NewOrderEncoder order = new NewOrderEncoder();

    CommandCompleter(Venue venue) {
        this.venue = venue;
    }

    /** Completes a note's command in place, so that observers see the same command as the engine. */
    void complete(Note note, UnsafeBuffer command, int offset, int length) {
        for (int i = 0; i < note.seriesCount; i++) {
            int entry = note.seriesAt + i * Note.SERIES_LENGTH;
            int symbolAt = Short.toUnsignedInt(
                    note.bytes.getShort(entry + SeriesDecoder.symbolAtEncodingOffset(), Framing.ORDER));
            Instrument series = symbolAt + Name.MAX_LENGTH <= length ? findSeries(note.bytes, entry) : null;
            if (series != null) {
                series.name.write(command, offset + symbolAt, Name.MAX_LENGTH);
            }
        }
        boolean stpIsDefault = note.options.stpIsDefault();
        boolean capacityUnstated = note.options.capacityUnstated();
        if ((stpIsDefault || capacityUnstated) && isOptionOrder(command, offset, length)) {
            order.wrap(command, offset + Framing.HEADER_LENGTH);
            if (stpIsDefault) {
                order.stp(SelfTradeMode.NONE);
            }
            if (capacityUnstated) {
                order.capacity(Capacity.NULL_VAL);
            }
        }
    }

    private @Nullable Instrument findSeries(DirectBuffer note, int entry) {
        terms.strike = note.getLong(entry + SeriesDecoder.strikeEncodingOffset(), Framing.ORDER);
        terms.expiry = note.getInt(entry + SeriesDecoder.expiryEncodingOffset(), Framing.ORDER);
        terms.putOrCall = PutOrCall.get(
                (short) Byte.toUnsignedInt(note.getByte(entry + SeriesDecoder.putOrCallEncodingOffset())));
        int underlying = entry + SeriesDecoder.underlyingEncodingOffset();
        if (terms.expiry == BY_SYMBOL && venue.hasRules(Note.RULES_VERSION)) {
            Instrument named = Names.instrumentAt(venue, note, underlying);
            boolean fits = named != null
                    && named.option
                    && (terms.putOrCall == PutOrCall.NULL_VAL
                            || named.settings.putOrCall == PutOrCall.NULL_VAL
                            || terms.putOrCall == named.settings.putOrCall);
            return fits ? named : null;
        }
        return venue.findSeries(
                Names.word(note, underlying, 0),
                Names.word(note, underlying, 1),
                Names.word(note, underlying, 2),
                terms);
    }

    private boolean isOptionOrder(DirectBuffer command, int offset, int length) {
        if (Framing.HEADER_LENGTH + NewOrderEncoder.capacityEncodingOffset() >= length
                || Framing.templateId(command, offset) != NewOrderEncoder.TEMPLATE_ID) {
            return false;
        }
        Instrument instrument = Names.instrumentAt(
                venue, command, offset + Framing.HEADER_LENGTH + NewOrderEncoder.symbolEncodingOffset());
        return instrument != null && instrument.option;
    }
}
