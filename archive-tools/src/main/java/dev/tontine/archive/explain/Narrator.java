package dev.tontine.archive.explain;

import dev.tontine.archive.query.BookView;
import dev.tontine.archive.query.EventFilter;
import dev.tontine.archive.query.Protocol;
import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.engine.MarketState;
import dev.tontine.node.state.Exchange;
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
import dev.tontine.script.ScriptLines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/** Follows some orders through a replay, and passes on each step that touches one. */
final class Narrator implements ReplayListener {
    private static final int MISSED_TRADES_TOLD = 10;
    private static final int LONGEST_COMMAND_CHARS = 240;
    private static final int ID_IN_NEW_ORDER = Framing.HEADER_LENGTH + NewOrderDecoder.idEncodingOffset();

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final OrderSentences sentences = new OrderSentences();
    private final List<EventFilter> orders;
    private final Consumer<Step> steps;
    private final List<OrderProgress> lives = new ArrayList<>();
    private final Map<Name, MarketState> marketsBefore = new HashMap<>();
    private final List<Step.Line> lines = new ArrayList<>();
    private final ExpandableArrayBuffer command = new ExpandableArrayBuffer();
    private @Nullable Engine engine;
    private @Nullable Sender sender;
    private int commandLength;
    private long request;
    private long position;
    private long timeNs;
    private boolean confirmed;

    Narrator(List<EventFilter> orders, Consumer<Step> steps) {
        this.orders = orders;
        this.steps = steps;
    }

    /** The orders that are open. */
    List<OrderProgress> open() {
        return lives;
    }

    @Override
    public void onStart(Exchange exchange) {
        engine = exchange.engine();
    }

    @Override
    public void onEntry(long entryPosition, long entryTimeNs, boolean entryConfirmed) {
        position = entryPosition;
        timeNs = entryTimeNs;
        confirmed = entryConfirmed;
    }

    @Override
    public void onScheduleDue(long atNs) {
        sender = null;
        lives.forEach(life -> noteMarket(life.symbol));
    }

    @Override
    public void onCommand(Sender from, long number, long atNs, DirectBuffer bytes, int offset, int length) {
        sender = from;
        request = number;
        command.putBytes(0, bytes, offset, length);
        commandLength = length;
        lives.forEach(life -> noteMarket(life.symbol));
        for (EventFilter order : orders) {
            // Orders, block orders and crosses all open with their symbol, firm and id.
            if (length >= ID_IN_NEW_ORDER + Name.MAX_LENGTH
                    && order.order().isAt(command, ID_IN_NEW_ORDER, Name.MAX_LENGTH)) {
                noteMarket(Name.read(command, Framing.HEADER_LENGTH, Name.MAX_LENGTH));
            }
        }
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        boolean picked = false;
        for (EventFilter order : orders) {
            picked |= order.picks(event, offset);
        }
        if (!picked && lives.isEmpty()) {
            return;
        }
        Name symbol = Protocol.symbolOf(event, offset);
        Rule rule = Protocol.ruleOf(event, offset);
        if (Framing.templateId(event, offset) == TradeDecoder.TEMPLATE_ID) {
            onTrade(symbol, new TradeDecoder().wrapAndApplyHeader(event, offset, header));
        } else if (picked) {
            // Every event about one order opens as this one does.
            WithdrawnDecoder names = new WithdrawnDecoder()
                    .wrap(event, offset + Framing.HEADER_LENGTH, WithdrawnDecoder.BLOCK_LENGTH, 0);
            OrderProgress life = lifeOf(symbol, names.firm(), names.id());
            sentences.tell(life, event, offset).ifPresent(words -> add(life, life + " " + words, rule, 0));
        } else {
            MarketSentences.of(event, offset)
                    .ifPresent(words -> lives.stream()
                            .filter(life -> symbol.isEmpty() || life.symbol.equals(symbol))
                            .findFirst()
                            .ifPresent(life -> lines.add(new Step.Line(life, words, rule, 0))));
        }
    }

    @Override
    public void onStepEnd() {
        if (!lines.isEmpty()) {
            List<String> opening = new ArrayList<>(List.of(heading()));
            List<String> closing = new ArrayList<>();
            for (Name symbol :
                    lines.stream().map(line -> line.life().symbol).distinct().toList()) {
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
        List<OrderProgress> bystanders = new ArrayList<>(lives);
        for (boolean bought : new boolean[] {true, false}) {
            String firm = bought ? trade.buyFirm() : trade.sellFirm();
            String id = bought ? trade.buy() : trade.sell();
            if (orders.stream()
                    .anyMatch(order -> isOrAny(order.symbol(), symbol.toString())
                            && isOrAny(order.firm(), firm)
                            && isOrAny(order.order(), id))) {
                OrderProgress life = lifeOf(symbol, firm, id);
                bystanders.remove(life);
                add(life, life + " " + OrderSentences.traded(life, trade, bought), trade.rule(), trade.number());
            }
        }
        for (OrderProgress life : bystanders) {
            boolean willing = life.side != Side.NULL_VAL
                    && (life.limit == Prices.ABSENT || life.accepts(trade.price(), life.limit));
            if (life.symbol.equals(symbol) && life.resting && willing && ++life.tradesMissed <= MISSED_TRADES_TOLD) {
                String last =
                        life.tradesMissed == MISSED_TRADES_TOLD ? "; later trades that it missed are left out" : "";
                add(
                        life,
                        life + " " + OrderSentences.missed(life, trade) + last,
                        trade.rule() == Rule.GEN_4 ? Rule.GEN_3 : trade.rule(),
                        0);
            }
        }
    }

    private OrderProgress lifeOf(Name symbol, String firm, String id) {
        return lives.stream()
                .filter(life -> life.firm.equals(firm)
                        && life.id.equals(id)
                        && (symbol.isEmpty() || life.symbol.equals(symbol)))
                .findFirst()
                .orElseGet(() -> new OrderProgress(symbol, firm, id));
    }

    private void add(OrderProgress life, String sentence, Rule rule, long trade) {
        lines.add(new Step.Line(life, sentence, rule, trade));
        lives.remove(life);
        if (life.live) {
            lives.add(life);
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
                : "login " + sender.login() + " (" + Protocol.word(actor.role())
                        + (actor.firm().isEmpty() ? "" : " of firm " + actor.firm()) + ") sent request " + request;
        // A trader's command need not name its firm.
        String text = ScriptLines.command(command, 0, commandLength)
                .replace(
                        " firm=\"\"",
                        actor.firm().isEmpty()
                                ? ""
                                : " firm=" + ScriptLines.value(actor.firm().toString()));
        return when + who + ":\n    "
                + (text.length() > LONGEST_COMMAND_CHARS ? text.substring(0, LONGEST_COMMAND_CHARS) + "..." : text);
    }

    private void noteMarket(Name symbol) {
        market(symbol).ifPresent(market -> marketsBefore.put(symbol, market));
    }

    private Optional<MarketState> market(Name symbol) {
        return Objects.requireNonNull(engine).marketState(symbol);
    }

    private static boolean isOrAny(Name wanted, String name) {
        return wanted.isEmpty() || wanted.toString().equals(name);
    }
}
