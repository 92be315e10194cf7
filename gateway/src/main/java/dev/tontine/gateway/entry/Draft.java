package dev.tontine.gateway.entry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tontine.client.Commands;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.NotedRequestEncoder;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;

/** The request that is being made: a note, and any command with what the node is to finish in it. */
public final class Draft {
    // No listed symbol has a space, so the engine rejects this if the node finds no series.
    private static final String NO_SERIES = "no such series";
    private static final int LONGEST = 8 * 1024;

    final Commands commands = new Commands();
    private final Security security = new Security();

    private final UnsafeBuffer bytes = new UnsafeBuffer(new byte[LONGEST]);
    private final UnsafeBuffer narrowed = new UnsafeBuffer(new byte[LONGEST]);
    private final dev.tontine.schema.session.MessageHeaderEncoder header =
            new dev.tontine.schema.session.MessageHeaderEncoder();
    private final NotedRequestEncoder request = new NotedRequestEncoder();
    private final List<Series> series = new ArrayList<>();
    private @Nullable MessageEncoderFlyweight command;
    private boolean stpIsDefault;
    private boolean capacityUnstated;

    /**
     * @param fromEnd how far before the command's end its symbol is, or 0 if that is its first field. A group comes
     *     last, so this holds in any version
     */
    private record Series(String underlying, int expiry, PutOrCall right, long strike, int fromEnd) {}

    /** Gives a note, and the command if one has been drafted, as a request that is valid until the next call. */
    public DirectBuffer seal(Note note, boolean shared) {
        int length = 0;
        if (command != null) {
            length = Framing.HEADER_LENGTH + command.encodedLength();
            narrowed.putBytes(0, command.buffer(), 0, length);
            length = Versions.narrow(narrowed, 0, length);
        }
        Framing.start(request, bytes, header)
                .options()
                .shared(shared)
                .stpIsDefault(stpIsDefault)
                .capacityUnstated(capacityUnstated);
        NotedRequestEncoder.SeriesEncoder entries = request.seriesCount(series.size());
        for (Series each : series) {
            entries.next()
                    .underlying(each.underlying)
                    .strike(each.strike)
                    .expiry(each.expiry)
                    .symbolAt(each.fromEnd == 0 ? Framing.HEADER_LENGTH : length - each.fromEnd)
                    .putOrCall(each.right.value());
        }
        byte[] text = note.text().getBytes(ISO_8859_1);
        request.putNote(text, 0, text.length).putCommand(narrowed, 0, length);
        discard();
        return new UnsafeBuffer(bytes, 0, request.limit());
    }

    /** Forgets any command. */
    void discard() {
        command = null;
        series.clear();
        stpIsDefault = false;
        capacityUnstated = false;
    }

    void set(MessageEncoderFlyweight drafted) {
        command = drafted;
    }

    /** The gateway knows no instruments, so the node applies these to an order that turns out to be for an option. */
    void ifOption(boolean dropStp, boolean reject) {
        stpIsDefault = dropStp;
        capacityUnstated = reject;
    }

    /** The symbol for a command that opens with one. */
    CharSequence symbolOf(Fields tags) {
        return symbolOf(security.read(tags), 0);
    }

    /** The symbol for a quote, whose entry starts this far before the command's end. */
    CharSequence symbolOfQuote(Fields entry, int fromEnd) {
        return symbolOf(security.read(entry), fromEnd);
    }

    /** The same for a leg. */
    CharSequence symbolOfLeg(Fields leg, int fromEnd) {
        return symbolOf(security.readLeg(leg), fromEnd);
    }

    private CharSequence symbolOf(Security named, int fromEnd) {
        // The engine itself refuses a quote or a leg in anything but a series.
        boolean engineChecks = fromEnd > 0 && named.expiry == Security.BY_NAME && named.right == PutOrCall.NULL_VAL;
        if (!named.isOption || engineChecks) {
            return named.symbol;
        }
        series.add(new Series(named.symbol.toString(), named.expiry, named.right, named.strike, fromEnd));
        return NO_SERIES;
    }
}
