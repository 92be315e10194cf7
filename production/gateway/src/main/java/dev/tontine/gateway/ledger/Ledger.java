package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Format;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.session.Outbound;
import dev.tontine.gateway.store.Lines;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Text;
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
import dev.tontine.schema.ReturnedDecoder;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.WithdrawnDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;

/** Turns a login's reports into its session's application messages. It is deterministic, and reads no clock. */
public final class Ledger {
    private static final int EXTERNAL_EXEC_IDS = 17;

    public final Orders orders;

    private final LedgerSettings settings;
    private final Executions executions;
    private final Requests requests;
    private final OrderLifecycle lifecycle;
    private final Fills fills;
    private final OrderKey key = new OrderKey();
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final AcceptedDecoder accepted = new AcceptedDecoder();
    private final ReplacedDecoder replaced = new ReplacedDecoder();
    private final CancelledDecoder cancelled = new CancelledDecoder();
    private final TradeDecoder trade = new TradeDecoder();
    private final PlacedDecoder placed = new PlacedDecoder();
    private final WithdrawnDecoder withdrawn = new WithdrawnDecoder();
    private final RejectedDecoder rejected = new RejectedDecoder();

    /**
     * Creates an empty ledger with its files in {@code directory}.
     *
     * @param out receives each message, which is valid only during the call
     */
    public Ledger(LoginRole role, String firm, Path directory, HeapBudget budget, Consumer<Outbound> out) {
        settings = new LedgerSettings(role == LoginRole.DROP_COPY, firm.isEmpty());
        orders = new Orders(directory, budget, settings);
        executions = new Executions(settings, out);
        requests = new Requests(settings, orders, executions);
        lifecycle = new OrderLifecycle(settings, orders, executions);
        fills = new Fills(settings, orders, executions, lifecycle);
    }

    /** The prefix of a login's order ids. The venue uses it too, to send a login only its own orders' events. */
    public static Text prefixOf(int loginNumber) {
        return new Text().append('F').appendBase36(loginNumber).append('.');
    }

    public void useFormat(Format format) {
        settings.format = format;
    }

    /** See {@link MassQuoteAck#entriesTaken}. */
    public int quoteEntriesTaken(int messageNumber, Text quoteId) {
        return requests.quotes.entriesTaken(messageNumber, quoteId);
    }

    /** Whether the next note will trigger a message, which a checkpoint before that note would lose. */
    public boolean isAnswerDue() {
        return requests.isAnswerDue();
    }

    /** Whether no request is still open, so that no future event needs the last one. */
    public boolean hasNoOpenRequest() {
        return !requests.isOpen() && !isInMassQuote();
    }

    /** Whether some entries of a MassQuote have arrived, but not all. */
    public boolean isInMassQuote() {
        return requests.quotes.isBegun();
    }

    /** Applies one of this login's notes or, on a drop copy, the note of another login's request. */
    public void onNote(LoggedNote noted, long request, long timeNs) {
        executions.setTime(TimeUnit.NANOSECONDS.toMillis(timeNs));
        requests.finish();
        if (noted.note.kind() == Note.Kind.REQUEST) {
            requests.begin(noted, request, timeNs);
        }
    }

    /** Applies an engine event, given the request number and time of its report. */
    public void onEvent(DirectBuffer event, int at, long request, long timeNs) {
        executions.setTime(TimeUnit.NANOSECONDS.toMillis(timeNs));
        Request cause = requests.causeOf(request, timeNs);
        switch (header.wrap(event, at).templateId()) {
            case AcceptedDecoder.TEMPLATE_ID -> lifecycle.onAccepted(read(accepted), cause);
            case ReplacedDecoder.TEMPLATE_ID -> lifecycle.onReplaced(read(replaced), cause);
            case CancelledDecoder.TEMPLATE_ID -> lifecycle.onCancelled(read(cancelled), cause);
            case TradeDecoder.TEMPLATE_ID -> fills.onTrade(read(trade), cause);
            case PlacedDecoder.TEMPLATE_ID -> lifecycle.onPlaced(read(placed));
            case WithdrawnDecoder.TEMPLATE_ID -> lifecycle.onWithdrawn(read(withdrawn));
            case RejectedDecoder.TEMPLATE_ID -> onRejected(read(rejected), cause);
            default -> onRareEvent(cause);
        }
    }

    /** Starts a trading day, at the time of the last event. */
    public void onNewDay() {

        lifecycle.onNewDay();
    }

    /** Adds the ledger's fields to the head of a segment checkpoint or a local checkpoint. */
    public Fields addTo(Fields head) {
        return head.addUnlessZero(EXTERNAL_EXEC_IDS, executions.externalExecIds);
    }

    public void restoreHead(Fields head) {
        executions.externalExecIds = head.number(EXTERNAL_EXEC_IDS);
    }

    public void restore(Lines checkpoint) {
        requests.clear();
        orders.restore(checkpoint);
    }

    private void onRareEvent(@Nullable Request cause) {
        switch (header.templateId()) {
            case RoutedDecoder.TEMPLATE_ID -> {
                RoutedDecoder routed = read(new RoutedDecoder());
                lifecycle.onRouted(routed, routed.qty());
            }
            case ReturnedDecoder.TEMPLATE_ID -> {
                ReturnedDecoder returned = read(new ReturnedDecoder());
                lifecycle.onRouted(returned, -returned.qty());
            }
            case AwayFillDecoder.TEMPLATE_ID -> fills.onAwayFill(read(new AwayFillDecoder()));
            case BustedDecoder.TEMPLATE_ID -> fills.onBust(read(new BustedDecoder()));
            case CancelPendingDecoder.TEMPLATE_ID -> lifecycle.onCancelPending(read(new CancelPendingDecoder()), cause);
            case ComplexAcceptedDecoder.TEMPLATE_ID ->
                lifecycle.onComplexAccepted(read(new ComplexAcceptedDecoder()), cause);
            case OpenOrderDecoder.TEMPLATE_ID -> {
                if (cause != null) {
                    lifecycle.onOpenOrder(read(new OpenOrderDecoder()), cause);
                }
            }
            default -> {}
        }
    }

    private void onRejected(RejectedDecoder event, @Nullable Request cause) {

        if (cause != null && (key.readFrom(event).id.isEmpty() || cause.orderId.equals(key.id))) {
            FixValues.textOf(event, cause.refusal);
            requests.refuse(cause);
        } else if (settings.dropCopy) {
            lifecycle.onRejected(event);
        }
    }

    private <D extends MessageDecoderFlyweight> D read(D decoder) {
        decoder.wrap(header.buffer(), header.offset() + Framing.HEADER_LENGTH, header.blockLength(), header.version());
        return decoder;
    }
}
