package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.session.Outbound;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.CancelPendingDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.OpenOrderDecoder;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.WithdrawnDecoder;
import dev.tontine.schema.session.Framing;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;

/** Turns a login's reports into the application messages of its session. It reads nothing else, not even a clock. */
public final class Ledger {
    public final Orders orders;

    private final boolean dropCopy;
    private final Executions executions;
    private final Requests requests;
    private final Lives lives;
    private final Fills fills;
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();

    /** Makes an empty one. A drop copy's reports every order that it hears of, and any other only its own. */
    public Ledger(boolean dropCopy, Consumer<Outbound> out) {
        this.dropCopy = dropCopy;
        orders = new Orders(dropCopy);
        executions = new Executions(dropCopy, out);
        requests = new Requests(dropCopy, orders, executions);
        lives = new Lives(dropCopy, orders, executions);
        fills = new Fills(dropCopy, orders, executions);
    }

    /** What the ids of a login's orders start with. */
    public static String prefixOf(int loginNumber) {
        return "F" + Integer.toString(loginNumber, Character.MAX_RADIX).toUpperCase(Locale.ROOT) + ".";
    }

    /** See {@link QuoteAnswer#entriesTaken}. */
    public int quoteEntriesTaken(int messageNumber, String quoteId) {
        return requests.quotes.entriesTaken(messageNumber, quoteId);
    }

    /** Takes a note: this login's, or for a drop copy another's request. */
    public void onNote(Noted noted, long request, long timeNs) {
        executions.setTime(TimeUnit.NANOSECONDS.toMillis(timeNs));
        requests.finish();
        if (noted.note().kind() == Note.Kind.REQUEST) {
            requests.begin(new Request(noted, request, timeNs));
        }
    }

    /** Takes an event, with the request and time of its report. */
    public void onEvent(DirectBuffer event, int at, long request, long timeNs) {
        executions.setTime(TimeUnit.NANOSECONDS.toMillis(timeNs));
        Request cause = requests.causeOf(request, timeNs);
        switch (Framing.templateId(event, at)) {
            case AcceptedDecoder.TEMPLATE_ID -> lives.onAccepted(read(new AcceptedDecoder(), event, at), cause);
            case ReplacedDecoder.TEMPLATE_ID -> lives.onReplaced(read(new ReplacedDecoder(), event, at), cause);
            case CancelledDecoder.TEMPLATE_ID -> lives.onCancelled(read(new CancelledDecoder(), event, at), cause);
            case TradeDecoder.TEMPLATE_ID -> fills.onTrade(read(new TradeDecoder(), event, at), cause);
            case AwayFillDecoder.TEMPLATE_ID -> fills.onAwayFill(read(new AwayFillDecoder(), event, at));
            case BustedDecoder.TEMPLATE_ID -> fills.onBust(read(new BustedDecoder(), event, at));
            case PlacedDecoder.TEMPLATE_ID -> lives.onPlaced(read(new PlacedDecoder(), event, at));
            case WithdrawnDecoder.TEMPLATE_ID -> lives.onWithdrawn(read(new WithdrawnDecoder(), event, at));
            case RejectedDecoder.TEMPLATE_ID -> onRejected(read(new RejectedDecoder(), event, at), cause);
            case CancelPendingDecoder.TEMPLATE_ID ->
                lives.onCancelPending(read(new CancelPendingDecoder(), event, at), cause);
            case ComplexAcceptedDecoder.TEMPLATE_ID ->
                lives.onComplexAccepted(read(new ComplexAcceptedDecoder(), event, at), cause);
            case OpenOrderDecoder.TEMPLATE_ID -> {
                if (cause != null) {
                    lives.onOpenOrder(read(new OpenOrderDecoder(), event, at), cause);
                }
            }
            default -> {}
        }
    }

    /** A trading day has begun, at the time of the last event. */
    public void onNewDay() {
        lives.onNewDay();
    }

    public void save(List<Fields> checkpoint) {
        orders.save(checkpoint);
    }

    public void restore(Iterator<Fields> checkpoint) {
        requests.clear();
        orders.restore(checkpoint);
    }

    private void onRejected(RejectedDecoder event, @Nullable Request cause) {
        String text = Words.text(event.reason(), event.detail(), event.rule());
        if (cause != null && (event.id().isEmpty() || cause.orderId.equals(event.id()))) {
            requests.refuse(cause, text);
        } else if (dropCopy) {
            lives.onRejected(event, text);
        }
    }

    private <D extends MessageDecoderFlyweight> D read(D decoder, DirectBuffer event, int at) {
        header.wrap(event, at);
        decoder.wrap(event, at + Framing.HEADER_LENGTH, header.blockLength(), header.version());
        return decoder;
    }
}
