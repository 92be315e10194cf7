package dev.tontine.drills.demo;

import static dev.tontine.drills.Timeline.count;

import dev.tontine.audit.RuleCodes;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.AuctionHeldDecoder;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.AwayQuotedDecoder;
import dev.tontine.schema.BandsSetDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.Flag;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.PhaseChangedDecoder;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.RestrictionDecoder;
import dev.tontine.schema.ReturnedDecoder;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.StatusDecoder;
import dev.tontine.schema.TapePrintedDecoder;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.text.Prices;
import dev.tontine.transport.Values;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Puts the drop copy's reports about a few instruments into words. One thread adds lines, and another takes them. */
final class Narrator implements ReportListener {
    /** A report in words, with the rule that it names. */
    record Line(Report report, String symbol, String sentence, Rule rule) {
        boolean isTrade() {
            return report.templateId() == TradeDecoder.TEMPLATE_ID;
        }
    }

    private final Queue<Line> unprinted = new ConcurrentLinkedQueue<>();
    private final Set<String> symbols;

    Narrator(Set<String> symbols) {
        this.symbols = symbols;
    }

    Optional<Line> next() {
        return Optional.ofNullable(unprinted.poll());
    }

    /** A rule's code, with the SEC release that it comes from if it is not our own. */
    static String cite(Rule rule) {
        return RuleCodes.code(rule)
                + RuleCodes.release(rule).map(number -> ", Release " + number).orElse("");
    }

    @Override
    public void onPhaseChanged(Report report, PhaseChangedDecoder event) {
        unprinted.add(new Line(report.copy(), "", "the phase is now " + Values.word(event.phase()), event.rule()));
    }

    @Override
    public void onAccepted(Report report, AcceptedDecoder event) {
        String verb = event.side() == Side.BUY ? " bids for " : " offers ";
        String sentence = event.firm() + verb + count(event.qty()) + " " + event.symbol() + " at "
                + Prices.format(event.price()) + termsOf(event);
        say(report, event.symbol(), sentence, Rule.NONE);
    }

    @Override
    public void onTrade(Report report, TradeDecoder event) {
        String sentence =
                "trade: " + event.buyFirm() + " buys " + lot(event.qty(), event.price()) + " from " + event.sellFirm();
        say(report, event.symbol(), sentence, event.rule());
    }

    @Override
    public void onCancelled(Report report, CancelledDecoder event) {
        if (event.reason() != CancelReason.USER) {
            String sentence = count(event.qty()) + " cancelled from " + event.firm() + "'s " + event.id() + " ("
                    + Values.word(event.reason()) + "), leaving " + count(event.leaves());
            say(report, event.symbol(), sentence, event.rule());
        }
    }

    @Override
    public void onRejected(Report report, RejectedDecoder event) {
        String sentence = event.firm() + "'s " + event.id() + " is rejected (" + Values.word(event.reason()) + ")";
        say(report, event.symbol(), sentence, event.rule());
    }

    @Override
    public void onAuctionHeld(Report report, AuctionHeldDecoder event) {
        if (event.qty() > 0) {
            say(report, event.symbol(), "the auction matches " + lot(event.qty(), event.price()), event.rule());
        }
    }

    @Override
    public void onAwayQuoted(Report report, AwayQuotedDecoder event) {
        if (event.bidQty() > 0 && event.askQty() > 0) {
            String sentence = event.venue() + " bids for " + lot(event.bidQty(), event.bidPrice()) + " and offers "
                    + lot(event.askQty(), event.askPrice());
            say(report, event.symbol(), sentence, Rule.NONE);
        }
    }

    @Override
    public void onTapePrinted(Report report, TapePrintedDecoder event) {
        say(report, event.symbol(), "the tape prints " + lot(event.qty(), event.price()) + " elsewhere", Rule.NONE);
    }

    @Override
    public void onRouted(Report report, RoutedDecoder event) {
        String sentence = event.firm() + "'s " + lot(event.qty(), event.price()) + " is routed to " + event.venue();
        say(report, event.symbol(), sentence, event.rule());
    }

    @Override
    public void onAwayFill(Report report, AwayFillDecoder event) {
        say(report, event.symbol(), event.venue() + " fills " + lot(event.qty(), event.price()), event.rule());
    }

    @Override
    public void onReturned(Report report, ReturnedDecoder event) {
        say(report, event.symbol(), event.venue() + " sends " + count(event.qty()) + " back unfilled", event.rule());
    }

    @Override
    public void onRestriction(Report report, RestrictionDecoder event) {
        String sentence = "the short-sale test is " + (event.state() == Flag.YES ? "on" : "off") + " in "
                + event.symbol() + " (" + Values.word(event.cause()) + ")";
        say(report, event.symbol(), sentence, event.rule());
    }

    @Override
    public void onPlaced(Report report, PlacedDecoder event) {
        if (event.nbb() != Prices.ABSENT) {
            String sentence = event.firm() + "'s " + event.id() + " works at " + Prices.format(event.price())
                    + ", above the best bid of " + Prices.format(event.nbb());
            say(report, event.symbol(), sentence, event.rule());
        }
    }

    @Override
    public void onBandsSet(Report report, BandsSetDecoder event) {
        if (event.lower() != Prices.ABSENT) {
            say(report, event.symbol(), "the bands are " + range(event.lower(), event.upper()), event.rule());
        }
    }

    @Override
    public void onStatus(Report report, StatusDecoder event) {
        String sentence = switch (event.state()) {
            case LIMIT -> " is in a limit state";
            case PAUSED -> " is paused, with collars of " + range(event.lower(), event.upper());
            default -> " trades again";
        };
        say(report, event.symbol(), event.symbol() + sentence, event.rule());
    }

    private void say(Report report, String symbol, String sentence, Rule rule) {
        if (symbols.contains(symbol)) {
            unprinted.add(new Line(report.copy(), symbol, sentence, rule));
        }
    }

    private static String termsOf(AcceptedDecoder order) {
        boolean hasMinimum = order.orderType() == OrderType.BLOCK && order.mtv() > 1;
        return (order.side() == Side.SHORT ? ", short" : "")
                + (order.orderType() == OrderType.QUOTE ? ", as a quote" : "")
                + (order.orderType() == OrderType.BLOCK ? ", as a block" : "")
                + (hasMinimum ? " with a minimum of " + count(order.mtv()) : "")
                + (order.capacity() == Capacity.CUSTOMER ? ", for a Customer" : "")
                + (order.tif() == TimeInForce.DAY ? "" : ", on the " + Values.word(order.tif()))
                + (order.stp() == SelfTradeMode.NONE ? "" : ", marked " + Values.word(order.stp()));
    }

    private static String range(long lower, long upper) {
        return Prices.format(lower) + " to " + Prices.format(upper);
    }

    private static String lot(long qty, long priceMicros) {
        return count(qty) + " at " + Prices.format(priceMicros);
    }
}
