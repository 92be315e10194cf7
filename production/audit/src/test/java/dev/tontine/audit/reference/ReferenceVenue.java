package dev.tontine.audit.reference;

import dev.tontine.schema.ActivateRulesDecoder;
import dev.tontine.schema.AmendInstrumentDecoder;
import dev.tontine.schema.AwayQuoteDecoder;
import dev.tontine.schema.BustDecoder;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.ChangePhaseDecoder;
import dev.tontine.schema.CorrectCloseDecoder;
import dev.tontine.schema.DeclareFirmDecoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.HaltDecoder;
import dev.tontine.schema.KillSwitchDecoder;
import dev.tontine.schema.LiftDecoder;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.LoadScheduleDecoder;
import dev.tontine.schema.MassCancelDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.NewBasketDecoder;
import dev.tontine.schema.NewBlockOrderDecoder;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.NewCrossDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.NullifyDecoder;
import dev.tontine.schema.QueryBookDecoder;
import dev.tontine.schema.QuoteDecoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.RestrictSymbolDecoder;
import dev.tontine.schema.RestrictionNoticeDecoder;
import dev.tontine.schema.ResumeDecoder;
import dev.tontine.schema.RouteReportDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SetBandsDecoder;
import dev.tontine.schema.SetCommitmentDecoder;
import dev.tontine.schema.SetRiskLimitsDecoder;
import dev.tontine.schema.TapeTradeDecoder;
import dev.tontine.schema.TriggerDay;
import dev.tontine.schema.TripBreakerDecoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/**
 * The rulebook, written as plainly as it can be: lists, sorts and full recomputation. It takes well-formed commands
 * that their senders may send, and knows nothing of roles or table limits.
 */
public final class ReferenceVenue {
    private final Venue venue = new Venue();
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private boolean needsRules2;

    /** Applies one command and returns its events, each with its header. */
    public List<byte[]> apply(int login, long timeNs, DirectBuffer command, int offset, int length) {
        List<byte[]> events = new ArrayList<>(advanceTo(timeNs));
        venue.login = login;
        venue.timeNs = timeNs;
        ExpandableArrayBuffer newest = new ExpandableArrayBuffer();
        newest.putBytes(0, command, offset, length);
        needsRules2 = Versions.neededBy(newest, 0) > 0;
        Versions.widen(newest, 0, length);
        events.addAll(asCommand(() -> dispatch(newest, 0)));
        return events;
    }

    /** Runs what is due by a time, and returns its events. */
    public List<byte[]> advanceTo(long timeNs) {
        List<byte[]> events = new ArrayList<>();
        for (var due = venue.timers.firstBy(timeNs); due.isPresent(); due = venue.timers.firstBy(timeNs)) {
            venue.nowNs = due.get().timeNs();
            Runnable action = due.get().action();
            events.addAll(asCommand(() -> {
                action.run();
                endCommand();
            }));
        }
        venue.nowNs = venue.rulesVersion > 1 ? Math.max(venue.nowNs, timeNs) : timeNs;
        return events;
    }

    private List<byte[]> asCommand(Runnable command) {
        venue.live().forEach(it -> it.order().priceBeforeCommand = it.order().price);
        command.run();
        for (Market market : venue.markets.values()) {
            market.test.endCommand();
            market.orders.removeIf(order -> order.leaves() == 0);
        }
        return venue.events.drain();
    }

    private void endCommand() {
        Stops.enterElected(venue);
        ComplexOrders.tryResting(venue);
        venue.markets.values().forEach(Freeze::review);
        venue.markets.values().forEach(market -> market.pause.review());
    }

    private void dispatch(DirectBuffer in, int at) {
        switch (header.wrap(in, at).templateId()) {
            case NewOrderDecoder.TEMPLATE_ID -> {
                var c = new NewOrderDecoder().wrapAndApplyHeader(in, at, header);
                attempt(c.symbol(), c.firm(), c.id(), () -> OrderEntry.newOrder(venue, c));
            }
            case CancelOrderDecoder.TEMPLATE_ID -> {
                var c = new CancelOrderDecoder().wrapAndApplyHeader(in, at, header);
                attempt("", c.firm(), c.id(), () -> OrderEntry.cancel(venue, c));
            }
            case ReplaceOrderDecoder.TEMPLATE_ID -> {
                var c = new ReplaceOrderDecoder().wrapAndApplyHeader(in, at, header);
                attempt("", c.firm(), c.id(), () -> OrderEntry.replace(venue, c));
            }
            case NewBlockOrderDecoder.TEMPLATE_ID -> {
                var c = new NewBlockOrderDecoder().wrapAndApplyHeader(in, at, header);
                attempt(c.symbol(), c.firm(), c.id(), () -> BlockFacility.enter(venue, c));
            }
            case NewCrossDecoder.TEMPLATE_ID -> {
                var c = new NewCrossDecoder().wrapAndApplyHeader(in, at, header);
                attempt(c.symbol(), c.firm(), c.id(), () -> Crosses.cross(venue, c));
            }
            case NewBasketDecoder.TEMPLATE_ID -> {
                var c = new NewBasketDecoder().wrapAndApplyHeader(in, at, header);
                attempt("", c.firm(), c.id(), () -> Crosses.basket(venue, c));
            }
            case NewComplexOrderDecoder.TEMPLATE_ID -> {
                var c = new NewComplexOrderDecoder().wrapAndApplyHeader(in, at, header);
                attempt("", c.firm(), c.id(), () -> ComplexOrders.enter(venue, c));
            }
            case QuoteDecoder.TEMPLATE_ID -> {
                var c = new QuoteDecoder().wrapAndApplyHeader(in, at, header);
                c.quotes()
                        .forEach(entry ->
                                attempt(entry.symbol(), c.firm(), "", () -> Quotes.quote(venue, c.firm(), entry)));
            }
            case SetCommitmentDecoder.TEMPLATE_ID -> {
                var c = new SetCommitmentDecoder().wrapAndApplyHeader(in, at, header);
                attempt(c.symbol(), c.firm(), "", () -> BlockFacility.commit(venue, c));
            }
            case RouteReportDecoder.TEMPLATE_ID -> {
                var c = new RouteReportDecoder().wrapAndApplyHeader(in, at, header);
                attempt("", c.firm(), c.id(), () -> Routing.report(venue, c));
            }
            default -> dispatchRiskControl(in, at);
        }
    }

    private void dispatchRiskControl(DirectBuffer in, int at) {
        switch (header.templateId()) {
            case SetRiskLimitsDecoder.TEMPLATE_ID -> {
                var c = new SetRiskLimitsDecoder().wrapAndApplyHeader(in, at, header);
                attempt("", c.firm(), "", () -> RiskCommands.setLimits(venue, c));
            }
            case RestrictSymbolDecoder.TEMPLATE_ID -> {
                var c = new RestrictSymbolDecoder().wrapAndApplyHeader(in, at, header);
                attempt(c.symbol(), c.firm(), "", () -> RiskCommands.restrictSymbol(venue, c));
            }
            case KillSwitchDecoder.TEMPLATE_ID -> {
                var c = new KillSwitchDecoder().wrapAndApplyHeader(in, at, header);
                attempt("", c.firm(), "", () -> RiskCommands.killSwitch(venue, c));
            }
            case MassCancelDecoder.TEMPLATE_ID -> {
                var c = new MassCancelDecoder().wrapAndApplyHeader(in, at, header);
                attempt(c.symbol(), c.firm(), "", () -> RiskCommands.massCancel(venue, c));
            }
            default -> dispatchFeedOrOperator(in, at);
        }
    }

    private void dispatchFeedOrOperator(DirectBuffer in, int at) {
        switch (header.templateId()) {
            case DeclareFirmDecoder.TEMPLATE_ID ->
                Administration.declare(venue, new DeclareFirmDecoder().wrapAndApplyHeader(in, at, header));
            case ChangePhaseDecoder.TEMPLATE_ID ->
                attempt(
                        "",
                        "",
                        "",
                        () -> TradingDay.changePhase(
                                venue,
                                new ChangePhaseDecoder()
                                        .wrapAndApplyHeader(in, at, header)
                                        .phase()));
            case BustDecoder.TEMPLATE_ID ->
                attempt(
                        "",
                        "",
                        "",
                        () -> TradingDay.bust(
                                venue,
                                new BustDecoder()
                                        .wrapAndApplyHeader(in, at, header)
                                        .trade(),
                                Rule.DAY_5));
            case NullifyDecoder.TEMPLATE_ID -> {
                var c = new NullifyDecoder().wrapAndApplyHeader(in, at, header);
                attempt("", c.firm(), "", () -> TradingDay.nullify(venue, c.firm(), c.trade()));
            }
            case TripBreakerDecoder.TEMPLATE_ID -> {
                var c = new TripBreakerDecoder().wrapAndApplyHeader(in, at, header);
                attempt("", "", "", () -> Halts.breaker(venue, c.level()));
            }
            case LoadScheduleDecoder.TEMPLATE_ID -> {
                var c = new LoadScheduleDecoder().wrapAndApplyHeader(in, at, header);
                attempt("", "", "", () -> venue.timers.load(c));
            }
            case ActivateRulesDecoder.TEMPLATE_ID -> {
                var c = new ActivateRulesDecoder().wrapAndApplyHeader(in, at, header);
                attempt("", "", "", () -> Administration.activateRules(venue, c.version()));
            }
            default -> {
                String symbol = Name.read(in, at + header.encodedLength(), Name.MAX_LENGTH)
                        .toString();
                attempt(symbol, "", "", () -> applyToInstrument(symbol, in, at));
            }
        }
    }

    private void applyToInstrument(String symbol, DirectBuffer in, int at) {
        switch (header.templateId()) {
            case ListInstrumentDecoder.TEMPLATE_ID ->
                Administration.list(venue, new ListInstrumentDecoder().wrapAndApplyHeader(in, at, header));
            case AmendInstrumentDecoder.TEMPLATE_ID ->
                Administration.amend(venue, new AmendInstrumentDecoder().wrapAndApplyHeader(in, at, header));
            case AwayQuoteDecoder.TEMPLATE_ID ->
                Routing.awayQuote(venue, new AwayQuoteDecoder().wrapAndApplyHeader(in, at, header));
            case TapeTradeDecoder.TEMPLATE_ID ->
                TradingDay.tape(venue, new TapeTradeDecoder().wrapAndApplyHeader(in, at, header));
            case RestrictionNoticeDecoder.TEMPLATE_ID ->
                venue.market(symbol)
                        .test
                        .notice(new RestrictionNoticeDecoder()
                                        .wrapAndApplyHeader(in, at, header)
                                        .state()
                                == Flag.YES);
            case CorrectCloseDecoder.TEMPLATE_ID -> {
                var c = new CorrectCloseDecoder().wrapAndApplyHeader(in, at, header);
                PriceTest test = venue.market(symbol).test;
                LongConsumer correction =
                        c.day() == TriggerDay.PREVIOUS ? test::correctEarlierClose : test::correctClose;
                correction.accept(c.price());
            }
            case SetBandsDecoder.TEMPLATE_ID ->
                Bands.notice(venue.market(symbol), new SetBandsDecoder().wrapAndApplyHeader(in, at, header));
            case LiftDecoder.TEMPLATE_ID -> venue.market(symbol).test.lift();
            case HaltDecoder.TEMPLATE_ID -> Halts.byOperator(venue.market(symbol), true);
            case ResumeDecoder.TEMPLATE_ID -> Halts.byOperator(venue.market(symbol), false);
            case QueryBookDecoder.TEMPLATE_ID -> Administration.book(venue.market(symbol));
            default ->
                throw new UnsupportedOperationException("command " + header.templateId() + " is beyond the reference");
        }
    }

    /** Runs a command and settles what it touched, or reports its rejection. */
    private void attempt(String symbol, String firm, String id, Runnable command) {
        try {
            Refusal.invalidIf(needsRules2 && venue.rulesVersion == 1, RejectDetail.RULES_VERSION, Rule.GEN_9);
            command.run();
            venue.markets.values().stream().filter(venue.events::mention).forEach(Settling::settle);
            endCommand();
        } catch (Refusal refusal) {
            venue.events.rejected(symbol, firm, id, header.templateId(), refusal);
        }
    }
}
