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

/** Turns a login's reports into the application messages of its session. It reads nothing else, not even a clock. */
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
     * Makes an empty one, whose files will be in a directory.
     *
     * @param out takes each message, which is valid until it returns
     */
    public Ledger(LoginRole role, String firm, Path directory, HeapBudget budget, Consumer<Outbound> out) {
        settings = new LedgerSettings(role == LoginRole.DROP_COPY, firm.isEmpty());
        orders = new Orders(directory, budget, settings);
        executions = new Executions(settings, out);
        requests = new Requests(settings, orders, executions);
        lifecycle = new OrderLifecycle(settings, orders, executions);
        fills = new Fills(settings, orders, executions, lifecycle);
    }

    /** What the ids of a login's orders start with. The venue goes by it too, to send a login only its own events. */
    public static Text prefixOf(int loginNumber) {
        return new Text().append('F').appendBase36(loginNumber).append('.');
    }

    public void useFormat(Format format) {
        settings.format = format;
    }

    /** See {@link QuoteAnswer#entriesTaken}. */
    public int quoteEntriesTaken(int messageNumber, Text quoteId) {
        return requests.quotes.entriesTaken(messageNumber, quoteId);
    }

    /** Whether the next note will bring a message, so that a checkpoint before that note would lose it. */
    public boolean isAnswerDue() {
        return requests.isAnswerDue();
    }

    /** Whether no event that may yet come needs the last request. */
    public boolean isAtRest() {
        return !requests.isOpen() && !isInMassQuote();
    }

    /** Whether it has had some entries of a mass quote, and not all. */
    public boolean isInMassQuote() {
        return requests.quotes.isBegun();
    }

    /** Takes a note: this login's, or for a drop copy another's request. */
    public void onNote(LoggedNote noted, long request, long timeNs) {
        executions.setTime(TimeUnit.NANOSECONDS.toMillis(timeNs));
        requests.finish();
        if (noted.note.kind() == Note.Kind.REQUEST) {
            requests.begin(noted, request, timeNs);
        }
    }

    /** Takes an event, with the request and time of its report. */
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
            default -> onRarerEvent(cause);
        }
    }

    /** A trading day has begun, at the time of the last event. */
    public void onNewDay() {

        lifecycle.onNewDay();
    }

    /** Adds what the head of either kind of checkpoint holds of it. */
    public Fields addTo(Fields head) {
        return head.addUnlessZero(EXTERNAL_EXEC_IDS, executions.externalExecIds);
    }

    public void takeUp(Fields head) {
        executions.externalExecIds = head.number(EXTERNAL_EXEC_IDS);
    }

    /** Writes its part of a segment's checkpoint: the orders that live, and those whose trades may yet be busted. */
    public void save(Consumer<Fields> checkpoint, boolean whole) {
        orders.save(checkpoint, true, whole);
    }

    public void restore(Lines checkpoint) {
        requests.clear();
        orders.restore(checkpoint);
    }

    /** Writes its part of a local checkpoint, which refers to its files. */
    public void saveLocal(Consumer<Fields> checkpoint) {
        orders.saveLocal(checkpoint);
    }

    /** Takes up a local checkpoint in one that is new, and says whether its files are whole. */
    public boolean restoreLocal(Lines checkpoint) {
        return orders.restoreLocal(checkpoint);
    }

    private void onRarerEvent(@Nullable Request cause) {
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
