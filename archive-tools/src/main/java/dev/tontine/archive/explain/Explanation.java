package dev.tontine.archive.explain;

import dev.tontine.archive.TrackingListener;
import dev.tontine.archive.query.EventFilter;
import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.input.InputException;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;

/** Explains an order's history, or how a trade came about, a line at a time. */
public final class Explanation {
    private final Consumer<String> out;
    private final Set<Rule> cited = EnumSet.noneOf(Rule.class);

    private Explanation(Consumer<String> out) {
        this.out = out;
    }

    /** The error for an order that is not in the history. */
    public static InputException noOrder(Replay replay, EventFilter order) {
        return new InputException("the history has no order "
                        + InputException.quote(order.order().toString())
                        + (order.firm().isEmpty() ? "" : " of firm " + order.firm())
                        + (order.symbol().isEmpty() ? "" : " in " + order.symbol()) + ifPurged(replay))
                .in(replay.archive().name());
    }

    /** Explains the orders that match any filter. If none does, it prints nothing and returns empty. */
    public static Optional<Replay.Outcome> ofAny(Replay replay, List<EventFilter> orders, Consumer<String> out) {
        Explanation explanation = new Explanation(out);
        Narrator narrator = new Narrator(orders, explanation::print);
        Replay.Outcome outcome = replay.run(narrator);
        if (explanation.cited.isEmpty()) {
            return Optional.empty();
        }
        narrator.open()
                .forEach(progress -> explanation.print(progress + " is still open, for " + progress.leaves
                        + ", at position " + outcome.position() + ".\n"));
        explanation.printRules();
        return Optional.of(outcome);
    }

    /**
     * Explains a trade's two orders, from their entry to that trade.
     *
     * @throws InputException if the history has no such trade
     */
    public static Replay.Outcome ofTrade(Replay replay, long number, Consumer<String> out) {
        TradeFinder found = new TradeFinder(number);
        Replay.Outcome outcome = replay.run(found);
        if (found.orders.isEmpty()) {
            throw new InputException("the history has no trade " + number + ifPurged(replay))
                    .in(replay.archive().name());
        }
        Deque<Step> history = new ArrayDeque<>();
        new Replay(replay.archive(), replay.from(), Moment.position(found.tradePosition))
                .run(new Narrator(found.orders, step -> addStep(history, step, number)));
        Explanation explanation = new Explanation(out);
        explanation.print(found.summary + "\n");
        history.forEach(explanation::print);
        found.bust.ifPresent(when ->
                explanation.print("Trade " + number + " was busted at " + when + explanation.cite(Rule.DAY_5) + "\n"));
        explanation.printRules();
        return outcome;
    }

    private static String ifPurged(Replay replay) {
        long start = replay.archive().startPosition();
        return start == 0
                ? ""
                : " since position " + start
                        + ". An older one is in the log that was purged: give the bundle that was exported then with --earlier BUNDLE";
    }

    /** Adds a step, up to the one with the trade. Lines about an earlier order with the same id are dropped. */
    private static void addStep(Deque<Step> history, Step step, long trade) {
        if (!history.isEmpty() && history.getLast().lines().stream().anyMatch(line -> line.trade() == trade)) {
            return;
        }
        history.add(step);
        List<OrderProgress> traders = step.lines().stream()
                .filter(line -> line.trade() == trade)
                .map(Step.Line::progress)
                .toList();
        if (!traders.isEmpty() || step.lines().stream().anyMatch(line -> !line.progress().live)) {
            history.forEach(each -> each.lines()
                    .removeIf(line -> traders.isEmpty() ? !line.progress().live : !traders.contains(line.progress())));
            history.removeIf(each -> each.lines().isEmpty());
        }
    }

    private void print(Step step) {
        step.opening().forEach(this::print);
        step.lines().forEach(line -> print("  " + line.sentence() + cite(line.rule())));
        step.closing().forEach(this::print);
        print("");
    }

    private String cite(Rule rule) {
        cited.add(rule);
        return " (" + Rulebook.cite(rule) + ").";
    }

    private void printRules() {
        print("Rules cited. One with no SEC release is the venue's own.");
        cited.forEach(rule -> print("  " + Rulebook.cite(rule) + ": " + Rulebook.summary(rule)));
    }

    /** Prints a text without control characters, since a rejected command's names are shown as they were sent. */
    private void print(String text) {
        out.accept(text.replaceAll("[\\p{Cc}&&[^\\n]]", "?"));
    }

    private static final class TradeFinder extends TrackingListener {
        private final MessageHeaderDecoder header = new MessageHeaderDecoder();
        private final TradeDecoder trade = new TradeDecoder();
        private final BustedDecoder busted = new BustedDecoder();
        private final long number;
        private List<EventFilter> orders = List.of();
        private Optional<String> bust = Optional.empty();
        private String summary = "";
        private long tradePosition;

        TradeFinder(long number) {
            this.number = number;
        }

        @Override
        public void onEvent(DirectBuffer event, int offset, int length) {
            int templateId = Framing.templateId(event, offset);
            if (templateId == TradeDecoder.TEMPLATE_ID
                    && trade.wrapAndApplyHeader(event, offset, header).number() == number) {
                Name symbol = Name.of(trade.symbol());
                orders = List.of(
                        new EventFilter(symbol, Name.of(trade.buyFirm()), Name.of(trade.buy())),
                        new EventFilter(symbol, Name.of(trade.sellFirm()), Name.of(trade.sell())));
                tradePosition = position;
                summary = "Trade " + number + ": order " + trade.buy() + " of firm " + trade.buyFirm() + " bought "
                        + trade.qty() + " "
                        + symbol + " at " + Prices.format(trade.price()) + " from order " + trade.sell() + " of firm "
                        + trade.sellFirm()
                        + " (" + Rulebook.cite(trade.rule()) + ").";
            } else if (templateId == BustedDecoder.TEMPLATE_ID
                    && busted.wrapAndApplyHeader(event, offset, header).trade() == number) {
                bust = Optional.of(Moment.format(timeNs) + ", position " + position);
            }
        }
    }
}
