package dev.tontine.archive.explain;

import dev.tontine.archive.TrackingListener;
import dev.tontine.archive.query.BookView;
import dev.tontine.archive.query.EventFilter;
import dev.tontine.archive.replay.Moment;
import dev.tontine.engine.Actor;
import dev.tontine.engine.MarketState;
import dev.tontine.input.Words;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.WithdrawnDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import dev.tontine.script.EventFields;
import dev.tontine.script.ScriptLines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;

/** Follows some orders through a replay, and describes each step that affects any of them. */
final class Narrator extends TrackingListener {
    private static final int MAX_MISSED_TRADES = 10;
    private static final int MAX_COMMAND_CHARS = 240;
    private static final int ID_IN_NEW_ORDER = Framing.HEADER_LENGTH + NewOrderDecoder.idEncodingOffset();

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final OrderSentences sentences = new OrderSentences();
    private final List<EventFilter> orders;
    private final Consumer<Step> steps;
    private final List<OrderProgress> openOrders = new ArrayList<>();
    private final Map<Name, MarketState> marketsBefore = new HashMap<>();
    private final List<Step.Line> lines = new ArrayList<>();

    Narrator(List<EventFilter> orders, Consumer<Step> steps) {
        this.orders = orders;
        this.steps = steps;
    }

    /** The followed orders that are still open. */
    List<OrderProgress> open() {
        return openOrders;
    }

    @Override
    public void onScheduleDue(long atNs) {
        super.onScheduleDue(atNs);
        openOrders.forEach(progress -> noteMarket(progress.symbol));
    }

    @Override
    public void onCommand(Sender from, long number, long atNs, DirectBuffer bytes, int offset, int length) {
        super.onCommand(from, number, atNs, bytes, offset, length);
        openOrders.forEach(progress -> noteMarket(progress.symbol));
        for (EventFilter order : orders) {
            // Orders, block orders and crosses all begin with their symbol, firm and id.
            if (length >= ID_IN_NEW_ORDER + Name.MAX_LENGTH
                    && order.order().isAt(command, ID_IN_NEW_ORDER, Name.MAX_LENGTH)) {
                noteMarket(Name.read(command, Framing.HEADER_LENGTH, Name.MAX_LENGTH));
            }
        }
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        boolean matched = false;
        for (EventFilter order : orders) {
            matched |= order.matches(event, offset);
        }
        if (!matched && openOrders.isEmpty()) {
            return;
        }
        Name symbol = EventFields.symbolOf(event, offset);
        Rule rule = EventFields.ruleOf(event, offset);
        if (Framing.templateId(event, offset) == TradeDecoder.TEMPLATE_ID) {
            onTrade(symbol, new TradeDecoder().wrapAndApplyHeader(event, offset, header));
        } else if (matched) {
            // Every event about one order begins with the same fields as Withdrawn.
            WithdrawnDecoder names = new WithdrawnDecoder()
                    .wrap(event, offset + Framing.HEADER_LENGTH, WithdrawnDecoder.BLOCK_LENGTH, 0);
            OrderProgress progress = progressOf(symbol, names.firm(), names.id());
            sentences
                    .sentence(progress, event, offset)
                    .ifPresent(words -> add(progress, progress + " " + words, rule, 0));
        } else {
            MarketSentences.of(event, offset)
                    .ifPresent(words -> openOrders.stream()
                            .filter(progress -> symbol.isEmpty() || progress.symbol.equals(symbol))
                            .findFirst()
                            .ifPresent(progress -> lines.add(new Step.Line(progress, words, rule, 0))));
        }
    }

    @Override
    public void onStepEnd() {
        if (!lines.isEmpty()) {
            List<String> opening = new ArrayList<>(List.of(heading()));
            List<String> closing = new ArrayList<>();
            for (Name symbol : lines.stream()
                    .map(line -> line.progress().symbol)
                    .distinct()
                    .toList()) {
                MarketState before = marketsBefore.get(symbol);
                String was = before == null ? "" : BookView.describe(before);
                if (before != null) {
                    opening.add("  Before: " + symbol + " " + was + ".");
                }
                market(symbol)
                        .map(BookView::describe)
                        .filter(now -> !now.equals(was))
                        .ifPresent(now -> closing.add("  After: " + symbol + " " + now + "."));
            }
            steps.accept(new Step(opening, new ArrayList<>(lines), closing));
            lines.clear();
        }
        marketsBefore.clear();
    }

    private void onTrade(Name symbol, TradeDecoder trade) {
        List<OrderProgress> uninvolved = new ArrayList<>(openOrders);
        for (boolean bought : new boolean[] {true, false}) {
            String firm = bought ? trade.buyFirm() : trade.sellFirm();
            String id = bought ? trade.buy() : trade.sell();
            if (orders.stream()
                    .anyMatch(order -> isOrAny(order.symbol(), symbol.toString())
                            && isOrAny(order.firm(), firm)
                            && isOrAny(order.order(), id))) {
                OrderProgress progress = progressOf(symbol, firm, id);
                uninvolved.remove(progress);
                add(
                        progress,
                        progress + " " + OrderSentences.traded(progress, trade, bought),
                        trade.rule(),
                        trade.number());
            }
        }
        for (OrderProgress progress : uninvolved) {
            boolean limitAllows = progress.side != Side.NULL_VAL
                    && (progress.limit == Prices.ABSENT || progress.accepts(trade.price(), progress.limit));
            if (progress.symbol.equals(symbol)
                    && progress.resting
                    && limitAllows
                    && ++progress.tradesMissed <= MAX_MISSED_TRADES) {
                String last =
                        progress.tradesMissed == MAX_MISSED_TRADES ? "; later trades that it missed are left out" : "";
                add(
                        progress,
                        progress + " " + OrderSentences.missed(progress, trade) + last,
                        trade.rule() == Rule.GEN_4 ? Rule.GEN_3 : trade.rule(),
                        0);
            }
        }
    }

    private OrderProgress progressOf(Name symbol, String firm, String id) {
        return openOrders.stream()
                .filter(progress -> progress.firm.equals(firm)
                        && progress.id.equals(id)
                        && (symbol.isEmpty() || progress.symbol.equals(symbol)))
                .findFirst()
                .orElseGet(() -> new OrderProgress(symbol, firm, id));
    }

    private void add(OrderProgress progress, String sentence, Rule rule, long trade) {
        lines.add(new Step.Line(progress, sentence, rule, trade));
        openOrders.remove(progress);
        if (progress.live) {
            openOrders.add(progress);
        }
    }

    private String heading() {
        String when = Moment.format(timeNs) + ", position " + position + (confirmed ? "" : " (unconfirmed)") + ": ";
        if (sender == null) {
            return when + "a scheduled change or a timer fell due.";
        }
        Actor actor = sender.actor();
        String who = sender.equals(Sender.NODE)
                ? "the venue itself sent"
                : "login " + sender.login() + " (" + Words.of(actor.role())
                        + (actor.firm().isEmpty() ? "" : " of firm " + actor.firm()) + ") sent request " + request;
        // A trader's command need not name its firm.
        String text = ScriptLines.command(command, 0, commandLength)
                .replace(
                        " firm=\"\"",
                        actor.firm().isEmpty()
                                ? ""
                                : " firm=" + ScriptLines.value(actor.firm().toString()));
        return when + who + ":\n    "
                + (text.length() > MAX_COMMAND_CHARS ? text.substring(0, MAX_COMMAND_CHARS) + "..." : text);
    }

    private void noteMarket(Name symbol) {
        market(symbol).ifPresent(market -> marketsBefore.put(symbol, market));
    }

    private Optional<MarketState> market(Name symbol) {
        return engine().marketState(symbol);
    }

    private static boolean isOrAny(Name wanted, String name) {
        return wanted.isEmpty() || wanted.toString().equals(name);
    }
}
