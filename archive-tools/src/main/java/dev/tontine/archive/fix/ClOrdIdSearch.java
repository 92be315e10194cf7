package dev.tontine.archive.fix;

import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;

/** Finds each request that came through a gateway under one ClOrdID. */
public final class ClOrdIdSearch implements ReplayListener {
    private final List<Use> uses = new ArrayList<>();
    private final String clOrdId;
    private final Name firm;
    private long timeNs;

    /**
     * A request with the ClOrdID.
     *
     * @param orderId the engine's id for the order that the request created or named, or empty
     * @param refusal why the gateway did not pass the request on, or empty
     */
    public record Use(long timeNs, Sender sender, String type, Name orderId, String refusal) {
        /** Describes the request. Any client of a login may send a note, so control characters are replaced. */
        public String sentence() {
            String text = Moment.format(timeNs) + ": login " + sender.login() + " of firm "
                    + sender.actor().firm() + " gave this ClOrdID in a FIX message of type " + type
                    + (orderId.isEmpty() ? "" : ", for order " + orderId)
                    + (refusal.isEmpty() ? "." : ". The gateway refused it: " + refusal + ".");
            return text.replaceAll("\\p{Cc}", "?");
        }
    }

    /** Searches one firm's requests, or every firm's if the name is empty. */
    public ClOrdIdSearch(String clOrdId, Name firm) {
        this.clOrdId = clOrdId;
        this.firm = firm;
    }

    public List<Use> uses() {
        return List.copyOf(uses);
    }

    @Override
    public void onEntry(long position, long entryTimeNs, boolean confirmed) {
        timeNs = entryTimeNs;
    }

    @Override
    public void onNote(Sender sender, long request, DirectBuffer bytes, int offset, int length) {
        Note note = new Note();
        if ((firm.isEmpty() || firm.equals(sender.actor().firm()))
                && note.read(new Text().append(bytes, offset, length))
                && note.kind() == Note.Kind.REQUEST
                && !note.type().equals(MsgType.ORDER_STATUS)
                && isNamedIn(note.message())) {
            String id = note.gatewayFields().get(Note.ORDER_ID, "");
            uses.add(new Use(
                    timeNs,
                    sender,
                    note.type(),
                    id.matches("[!-~]{1,24}") ? Name.of(id) : Name.EMPTY,
                    note.gatewayFields().get(Note.REFUSAL, "")));
        }
    }

    /** A cross has a ClOrdID for each side. */
    private boolean isNamedIn(Fields message) {
        return IntStream.range(0, message.size())
                .anyMatch(i ->
                        message.tagAt(i) == Tag.CL_ORD_ID && message.valueAt(i).equals(clOrdId));
    }
}
