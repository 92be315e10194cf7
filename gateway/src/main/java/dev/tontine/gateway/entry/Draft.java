package dev.tontine.gateway.entry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tontine.client.Commands;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.NotedRequestEncoder;
import dev.tontine.schema.text.Name;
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
    String symbolOf(Fields security) {
        return symbolOf(security, 0);
    }

    /** The symbol for a group's entry, which starts this far before the command's end. */
    String symbolOf(Fields security, int fromEnd) {
        String suffix = security.get(Tag.SYMBOL_SFX);
        String symbol = security.require(Tag.SYMBOL) + (suffix == null ? "" : "." + suffix);
        if (!Terms.isName(symbol, Name.MAX_LENGTH)) {
            throw Refusal.of(RejectReason.UNKNOWN_SYMBOL, "a symbol is up to 24 printable characters");
        } else if (!security.is(Tag.SECURITY_TYPE, "OPT") || !security.has(Tag.STRIKE_PRICE)) {
            return symbol;
        }
        Refusal.check(security.has(Tag.PUT_OR_CALL), Tag.PUT_OR_CALL, "or a leg's 608 must say put or call");
        PutOrCall right = security.is(Tag.PUT_OR_CALL, "1") ? PutOrCall.CALL : PutOrCall.PUT;
        series.add(new Series(symbol, expiryOf(security), right, Terms.price(security, Tag.STRIKE_PRICE), fromEnd));
        return NO_SERIES;
    }

    private static int expiryOf(Fields security) {
        String day = security.get(Tag.MATURITY_DAY, "");
        String month = security.get(Tag.MATURITY_MONTH_YEAR, "");
        String date = security.get(Tag.MATURITY_DATE, month + (day.length() == 1 ? "0" : "") + day);
        int number = date.matches("\\d{8}") ? Integer.parseInt(date) : 0;
        Refusal.check(
                date.length() == 8 && number > 0, Tag.MATURITY_MONTH_YEAR, "with 205, or 541, must give the expiry");
        return number;
    }
}
