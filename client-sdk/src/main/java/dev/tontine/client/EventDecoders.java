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
import java.util.regex.Pattern;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.sbe.MessageDecoderFlyweight;

/** One reusable decoder for each kind of event. */
final class EventDecoders {
    private static final Pattern SBE_PREAMBLE = Pattern.compile("^\\[(\\w+)]\\(.*?\\):");

    private final Int2ObjectHashMap<Kind<?>> kinds = new Int2ObjectHashMap<>();

    private interface Callback<D> {
        void call(ReportListener listener, Report report, D event);
    }

    private record Kind<D extends MessageDecoderFlyweight>(D decoder, Callback<D> callback) {
        void dispatch(Report report, ReportListener listener) {
            callback.call(listener, report, report.as(decoder));
        }
    }

    EventDecoders() {
        add(new AcceptedDecoder(), ReportListener::onAccepted);
        add(new ReplacedDecoder(), ReportListener::onReplaced);
        add(new CancelledDecoder(), ReportListener::onCancelled);
        add(new TradeDecoder(), ReportListener::onTrade);
        add(new RejectedDecoder(), ReportListener::onRejected);
        add(new PlacedDecoder(), ReportListener::onPlaced);
        add(new RetakenDecoder(), ReportListener::onRetaken);
        add(new RoutedDecoder(), ReportListener::onRouted);
        add(new AwayFillDecoder(), ReportListener::onAwayFill);
        add(new ReturnedDecoder(), ReportListener::onReturned);
        add(new CancelPendingDecoder(), ReportListener::onCancelPending);
        add(new WithdrawnDecoder(), ReportListener::onWithdrawn);
        add(new PresentedDecoder(), ReportListener::onPresented);
        add(new ComplexAcceptedDecoder(), ReportListener::onComplexAccepted);
        add(new CommitmentSetDecoder(), ReportListener::onCommitmentSet);
        add(new RestingDecoder(), ReportListener::onResting);
        add(new OpenOrderDecoder(), ReportListener::onOpenOrder);
        add(new RestrictionDecoder(), ReportListener::onRestriction);
        add(new NoticeDecoder(), ReportListener::onNotice);
        add(new BustedDecoder(), ReportListener::onBusted);
        add(new AwayQuotedDecoder(), ReportListener::onAwayQuoted);
        add(new TapePrintedDecoder(), ReportListener::onTapePrinted);
        add(new AuctionHeldDecoder(), ReportListener::onAuctionHeld);
        add(new PhaseChangedDecoder(), ReportListener::onPhaseChanged);
        add(new HaltChangedDecoder(), ReportListener::onHaltChanged);
        add(new CloseCorrectedDecoder(), ReportListener::onCloseCorrected);
        add(new InstrumentSetDecoder(), ReportListener::onInstrumentSet);
        add(new FirmSetDecoder(), ReportListener::onFirmSet);
        add(new ScheduleLoadedDecoder(), ReportListener::onScheduleLoaded);
        add(new RiskLimitsSetDecoder(), ReportListener::onRiskLimitsSet);
        add(new SymbolRestrictedDecoder(), ReportListener::onSymbolRestricted);
        add(new KillSwitchSetDecoder(), ReportListener::onKillSwitchSet);
        add(new LimitsSetDecoder(), ReportListener::onLimitsSet);
        add(new RulesActivatedDecoder(), ReportListener::onRulesActivated);
        add(new ElectedDecoder(), ReportListener::onElected);
        add(new NullifyAskedDecoder(), ReportListener::onNullifyAsked);
        add(new BandsSetDecoder(), ReportListener::onBandsSet);
        add(new StatusDecoder(), ReportListener::onStatus);
        add(new ImbalanceDecoder(), ReportListener::onImbalance);
        add(new BreakerTrippedDecoder(), ReportListener::onBreakerTripped);
        add(new EarlierCloseCorrectedDecoder(), ReportListener::onEarlierCloseCorrected);
        add(new FellDueDecoder(), ReportListener::onFellDue);
    }

    void dispatch(Report report, ReportListener listener) {
        Kind<?> kind = kinds.get(report.templateId());
        if (kind != null) {
            kind.dispatch(report, listener);
        }
    }

    String describe(Report report) {
        Kind<?> kind = kinds.get(report.templateId());
        if (kind == null) {
            return "event " + report.templateId();
        }
        String fields = report.as(kind.decoder()).toString();
        return SBE_PREAMBLE.matcher(fields).replaceFirst("$1 ").replace('|', ' ');
    }

    private <D extends MessageDecoderFlyweight> void add(D decoder, Callback<D> callback) {
        kinds.put(decoder.sbeTemplateId(), new Kind<>(decoder, callback));
    }
}
