package dev.tontine.client;

import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.AuctionHeldDecoder;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.AwayQuotedDecoder;
import dev.tontine.schema.BandsSetDecoder;
import dev.tontine.schema.BreakerTrippedDecoder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.CancelPendingDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.CloseCorrectedDecoder;
import dev.tontine.schema.CommitmentSetDecoder;
import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.EarlierCloseCorrectedDecoder;
import dev.tontine.schema.ElectedDecoder;
import dev.tontine.schema.FellDueDecoder;
import dev.tontine.schema.FirmSetDecoder;
import dev.tontine.schema.HaltChangedDecoder;
import dev.tontine.schema.ImbalanceDecoder;
import dev.tontine.schema.InstrumentSetDecoder;
import dev.tontine.schema.KillSwitchSetDecoder;
import dev.tontine.schema.LimitsSetDecoder;
import dev.tontine.schema.NoticeDecoder;
import dev.tontine.schema.NullifyAskedDecoder;
import dev.tontine.schema.OpenOrderDecoder;
import dev.tontine.schema.PhaseChangedDecoder;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.PresentedDecoder;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.RestingDecoder;
import dev.tontine.schema.RestrictionDecoder;
import dev.tontine.schema.RetakenDecoder;
import dev.tontine.schema.ReturnedDecoder;
import dev.tontine.schema.RiskLimitsSetDecoder;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.RulesActivatedDecoder;
import dev.tontine.schema.ScheduleLoadedDecoder;
import dev.tontine.schema.StatusDecoder;
import dev.tontine.schema.SymbolRestrictedDecoder;
import dev.tontine.schema.TapePrintedDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.WithdrawnDecoder;

/**
 * Is told of a login's reports, on the thread that polls. Override what you need. Each event has a method, which is
 * given the report and a decoder of the event, both valid only until it returns.
 */
public interface ReportListener {
    /**
     * Takes every report, and passes it to the method for its kind. Override it to see them all, or their bytes.
     *
     * @param report the report
     */
    default void onReport(Report report) {
        report.dispatchTo(this);
    }

    /**
     * A request has been applied, and all its reports delivered, even if it caused none. Each is answered once, in
     * order, before any report of a later one.
     *
     * @param request the number that {@link TontineClient#send} returned
     */
    default void onAnswered(long request) {}

    /**
     * The client was away so long that the venue no longer has these reports. The client asks for the login's open
     * orders, which come to {@link #onOpenOrder} under a request number of their own.
     *
     * @param first the number of the first one lost
     * @param last the number of the last
     */
    default void onReportsLost(long first, long last) {}

    /**
     * The client has asked for the login's open orders, after {@link #onReportsLost} or because of {@link
     * ClientConfig#withOpenOrders}. The list is whole when that request is answered.
     *
     * @param request the number that it has given to the question
     */
    default void onOpenOrdersAsked(long request) {}

    /**
     * The connection has changed.
     *
     * @param state what it is now
     */
    default void onConnectionState(ConnectionState state) {}

    /** An order, block order or quote side was admitted with a new time, and is now incoming. */
    default void onAccepted(Report report, AcceptedDecoder event) {}

    /** An order was changed. With a new time it has left the book and is now incoming. */
    default void onReplaced(Report report, ReplacedDecoder event) {}

    /** Shares were taken off an order, reserve first, or as they came back from a route. */
    default void onCancelled(Report report, CancelledDecoder event) {}

    /** Two orders traded. A trader's copy leaves out all that concerns the other firm. */
    default void onTrade(Report report, TradeDecoder event) {}

    /** A command, or one entry of a Quote, was refused and changed nothing. */
    default void onRejected(Report report, RejectedDecoder event) {}

    /** Where an order's shares here now stand. It replaces what was known of its prices and parts. */
    default void onPlaced(Report report, PlacedDecoder event) {}

    /** The engine takes a live order up again as incoming. It keeps its time. */
    default void onRetaken(Report report, RetakenDecoder event) {}

    /** Shares were sent to another venue, and taken off our copy of its quote. */
    default void onRouted(Report report, RoutedDecoder event) {}

    /** Routed shares were filled. */
    default void onAwayFill(Report report, AwayFillDecoder event) {}

    /** Routed shares came back unfilled. A Cancelled, Retaken or Placed event says what became of them. */
    default void onReturned(Report report, ReturnedDecoder event) {}

    /** Shares that are away will be cancelled if they come back. */
    default void onCancelPending(Report report, CancelPendingDecoder event) {}

    /** A new quote took this side of the old one out. */
    default void onWithdrawn(Report report, WithdrawnDecoder event) {}

    /** A block order's remainder was presented to the lit book. */
    default void onPresented(Report report, PresentedDecoder event) {}

    /** One leg of an admitted complex order. All its legs come before its trades. */
    default void onComplexAccepted(Report report, ComplexAcceptedDecoder event) {}

    /** An entry of the capital commitment schedule was set. Its id is FIRM.ccs. */
    default void onCommitmentSet(Report report, CommitmentSetDecoder event) {}

    /** One order in answer to QueryBook. */
    default void onResting(Report report, RestingDecoder event) {}

    /** One order in answer to QueryOrders. */
    default void onOpenOrder(Report report, OpenOrderDecoder event) {}

    /** The short-sale test was turned on or off, extended or cut back. */
    default void onRestriction(Report report, RestrictionDecoder event) {}

    /** Tells the listing market that a triggering trade was clearly erroneous. */
    default void onNotice(Report report, NoticeDecoder event) {}

    /** A trade was busted. A trader's copy leaves out the other firm. */
    default void onBusted(Report report, BustedDecoder event) {}

    /** Another venue's quote was replaced. */
    default void onAwayQuoted(Report report, AwayQuotedDecoder event) {}

    /** A trade elsewhere was recorded. */
    default void onTapePrinted(Report report, TapePrintedDecoder event) {}

    /** An auction begins. Its trades follow. */
    default void onAuctionHeld(Report report, AuctionHeldDecoder event) {}

    /** The venue entered a phase. Its auctions and expiries follow. Entering closed clears away quotes and commitments. */
    default void onPhaseChanged(Report report, PhaseChangedDecoder event) {}

    /** An instrument was halted or resumed. The rule says by what: an operator, a pause, a breaker, its underlying or its expiry. */
    default void onHaltChanged(Report report, HaltChangedDecoder event) {}

    /** The prior close was corrected. */
    default void onCloseCorrected(Report report, CloseCorrectedDecoder event) {}

    /** An instrument was listed or amended. It carries every setting now in force for its kind. */
    default void onInstrumentSet(Report report, InstrumentSetDecoder event) {}

    /** A firm was declared or changed. */
    default void onFirmSet(Report report, FirmSetDecoder event) {}

    /** The phase changes to come were replaced. */
    default void onScheduleLoaded(Report report, ScheduleLoadedDecoder event) {}

    /** A firm's risk limits now in force. 0 is off. */
    default void onRiskLimitsSet(Report report, RiskLimitsSetDecoder event) {}

    /** A firm was barred from an instrument, or let back. */
    default void onSymbolRestricted(Report report, SymbolRestrictedDecoder event) {}

    /** A firm's kill switch was thrown or released. The cancels follow. */
    default void onKillSwitchSet(Report report, KillSwitchSetDecoder event) {}

    /** The sizes of the venue's tables now in force. */
    default void onLimitsSet(Report report, LimitsSetDecoder event) {}

    /** A version of the rules is in effect from here on. */
    default void onRulesActivated(Report report, RulesActivatedDecoder event) {}

    /** A trade has reached a stop order, which takes a new time and is now incoming. */
    default void onElected(Report report, ElectedDecoder event) {}

    /** The firm has asked to bust a trade. */
    default void onNullifyAsked(Report report, NullifyAskedDecoder event) {}

    /** An equity's price bands were set, or have lapsed. Traders have them from the public feed. */
    default void onBandsSet(Report report, BandsSetDecoder event) {}

    /** An equity entered or left a limit state or a pause, or its pause was extended. */
    default void onStatus(Report report, StatusDecoder event) {}

    /** The imbalance of an equity's closing orders, as its freeze starts or takes an order. */
    default void onImbalance(Report report, ImbalanceDecoder event) {}

    /** The market has fallen to a level of the circuit breakers. Any halts follow. */
    default void onBreakerTripped(Report report, BreakerTrippedDecoder event) {}

    /** The prior close that served yesterday was corrected. Today's stays. */
    default void onEarlierCloseCorrected(Report report, EarlierCloseCorrectedDecoder event) {}

    /** A timer or a closing freeze has fallen due. Only a login that sees everything is told. */
    default void onFellDue(Report report, FellDueDecoder event) {}
}
