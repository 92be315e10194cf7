package dev.tontine.node.state;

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
import dev.tontine.schema.FirmSetDecoder;
import dev.tontine.schema.HaltChangedDecoder;
import dev.tontine.schema.ImbalanceDecoder;
import dev.tontine.schema.InstrumentSetDecoder;
import dev.tontine.schema.KillSwitchSetDecoder;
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
import dev.tontine.schema.session.LoginRole;

/** Who is sent a kind of event, besides the logins that see everything and an operator whose command caused it. */
enum Audience {
    EVERYONE,
    /** The firm in the event's first field. */
    FIRM,
    /** The firm in the field after the event's symbol. */
    OWNER,
    OWNER_AND_ROUTERS,
    /** The owner, and the router whose report caused the event. */
    OWNER_AND_REQUESTER,
    TRADERS,
    BUSTED_TRADERS,
    FEEDS,
    REQUESTER,
    REQUESTER_AND_ITS_DROP_COPIES,
    NOBODY;

    static Audience of(int templateId) {
        return switch (templateId) {
            case AcceptedDecoder.TEMPLATE_ID,
                    ReplacedDecoder.TEMPLATE_ID,
                    CancelledDecoder.TEMPLATE_ID,
                    PlacedDecoder.TEMPLATE_ID,
                    RetakenDecoder.TEMPLATE_ID,
                    CancelPendingDecoder.TEMPLATE_ID,
                    WithdrawnDecoder.TEMPLATE_ID,
                    PresentedDecoder.TEMPLATE_ID,
                    ComplexAcceptedDecoder.TEMPLATE_ID,
                    CommitmentSetDecoder.TEMPLATE_ID,
                    ElectedDecoder.TEMPLATE_ID,
                    NullifyAskedDecoder.TEMPLATE_ID,
                    SymbolRestrictedDecoder.TEMPLATE_ID -> OWNER;
            case RoutedDecoder.TEMPLATE_ID -> OWNER_AND_ROUTERS;
            case AwayFillDecoder.TEMPLATE_ID, ReturnedDecoder.TEMPLATE_ID -> OWNER_AND_REQUESTER;
            case TradeDecoder.TEMPLATE_ID -> TRADERS;
            case BustedDecoder.TEMPLATE_ID -> BUSTED_TRADERS;
            case FirmSetDecoder.TEMPLATE_ID, RiskLimitsSetDecoder.TEMPLATE_ID, KillSwitchSetDecoder.TEMPLATE_ID -> FIRM;
            case RejectedDecoder.TEMPLATE_ID -> REQUESTER_AND_ITS_DROP_COPIES;
            case RestingDecoder.TEMPLATE_ID,
                    OpenOrderDecoder.TEMPLATE_ID,
                    AwayQuotedDecoder.TEMPLATE_ID,
                    BandsSetDecoder.TEMPLATE_ID,
                    TapePrintedDecoder.TEMPLATE_ID -> REQUESTER;
            case NoticeDecoder.TEMPLATE_ID -> FEEDS;
            case RestrictionDecoder.TEMPLATE_ID,
                    AuctionHeldDecoder.TEMPLATE_ID,
                    PhaseChangedDecoder.TEMPLATE_ID,
                    HaltChangedDecoder.TEMPLATE_ID,
                    CloseCorrectedDecoder.TEMPLATE_ID,
                    InstrumentSetDecoder.TEMPLATE_ID,
                    ScheduleLoadedDecoder.TEMPLATE_ID,
                    StatusDecoder.TEMPLATE_ID,
                    ImbalanceDecoder.TEMPLATE_ID,
                    BreakerTrippedDecoder.TEMPLATE_ID,
                    EarlierCloseCorrectedDecoder.TEMPLATE_ID,
                    RulesActivatedDecoder.TEMPLATE_ID -> EVERYONE;
            // A new kind of event is private until it is listed here.
            default -> NOBODY;
        };
    }

    /** Whether the requester, the login whose command caused the event, is sent a copy for that reason. */
    boolean includesRequester(LoginRole role) {
        return switch (this) {
            case EVERYONE -> false;
            case REQUESTER, REQUESTER_AND_ITS_DROP_COPIES -> true;
            case OWNER_AND_REQUESTER -> role == LoginRole.ROUTER || role == LoginRole.OPERATOR;
            default -> role == LoginRole.OPERATOR;
        };
    }
}
