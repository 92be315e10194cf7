package dev.tontine.engine.command;

import static dev.tontine.schema.Role.DROP_COPY;
import static dev.tontine.schema.Role.FEED;
import static dev.tontine.schema.Role.ROUTER;
import static dev.tontine.schema.Role.TRADER;

import dev.tontine.schema.ActivateRulesDecoder;
import dev.tontine.schema.AmendInstrumentDecoder;
import dev.tontine.schema.AwayQuoteDecoder;
import dev.tontine.schema.BustDecoder;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.ChangePhaseDecoder;
import dev.tontine.schema.CorrectCloseDecoder;
import dev.tontine.schema.DeclareFirmDecoder;
import dev.tontine.schema.GroupSizeEncodingDecoder;
import dev.tontine.schema.HaltDecoder;
import dev.tontine.schema.KillSwitchDecoder;
import dev.tontine.schema.LiftDecoder;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.LoadScheduleDecoder;
import dev.tontine.schema.MassCancelDecoder;
import dev.tontine.schema.NewBasketDecoder;
import dev.tontine.schema.NewBlockOrderDecoder;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.NewCrossDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.NullifyDecoder;
import dev.tontine.schema.QueryBookDecoder;
import dev.tontine.schema.QueryOrdersDecoder;
import dev.tontine.schema.QuoteDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.RestrictSymbolDecoder;
import dev.tontine.schema.RestrictionNoticeDecoder;
import dev.tontine.schema.ResumeDecoder;
import dev.tontine.schema.Role;
import dev.tontine.schema.RouteReportDecoder;
import dev.tontine.schema.SetBandsDecoder;
import dev.tontine.schema.SetCommitmentDecoder;
import dev.tontine.schema.SetLimitsDecoder;
import dev.tontine.schema.SetRiskLimitsDecoder;
import dev.tontine.schema.TapeTradeDecoder;
import dev.tontine.schema.TripBreakerDecoder;
import dev.tontine.schema.Versions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Each command's size, the fields that it opens with, and the roles besides the operator's that may send it. */
enum CommandType {
    NEW_ORDER(NewOrderDecoder.TEMPLATE_ID, NewOrderDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL_FIRM_ID, TRADER),
    CANCEL(CancelOrderDecoder.TEMPLATE_ID, CancelOrderDecoder.BLOCK_LENGTH, LeadingFields.FIRM_ID, TRADER),
    REPLACE(ReplaceOrderDecoder.TEMPLATE_ID, ReplaceOrderDecoder.BLOCK_LENGTH, LeadingFields.FIRM_ID, TRADER),
    BLOCK(NewBlockOrderDecoder.TEMPLATE_ID, NewBlockOrderDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL_FIRM_ID, TRADER),
    CROSS(NewCrossDecoder.TEMPLATE_ID, NewCrossDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL_FIRM_ID, TRADER),
    BASKET(NewBasketDecoder.TEMPLATE_ID, NewBasketDecoder.BLOCK_LENGTH, LeadingFields.FIRM_ID, TRADER),
    COMPLEX(NewComplexOrderDecoder.TEMPLATE_ID, NewComplexOrderDecoder.BLOCK_LENGTH, LeadingFields.FIRM_ID, TRADER),
    QUOTE(QuoteDecoder.TEMPLATE_ID, QuoteDecoder.BLOCK_LENGTH, LeadingFields.FIRM, TRADER),
    COMMITMENT(SetCommitmentDecoder.TEMPLATE_ID, SetCommitmentDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL_FIRM, TRADER),
    MASS_CANCEL(MassCancelDecoder.TEMPLATE_ID, MassCancelDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL_FIRM, TRADER),
    QUERY_BOOK(QueryBookDecoder.TEMPLATE_ID, QueryBookDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL, TRADER, DROP_COPY),
    QUERY_ORDERS(
            QueryOrdersDecoder.TEMPLATE_ID, QueryOrdersDecoder.BLOCK_LENGTH, LeadingFields.FIRM, TRADER, DROP_COPY),
    NULLIFY(NullifyDecoder.TEMPLATE_ID, NullifyDecoder.BLOCK_LENGTH, LeadingFields.FIRM, TRADER),
    AWAY_QUOTE(AwayQuoteDecoder.TEMPLATE_ID, AwayQuoteDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL, FEED),
    TAPE(TapeTradeDecoder.TEMPLATE_ID, TapeTradeDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL, FEED),
    NOTICE(RestrictionNoticeDecoder.TEMPLATE_ID, RestrictionNoticeDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL, FEED),
    BANDS(SetBandsDecoder.TEMPLATE_ID, SetBandsDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL, FEED),
    BREAKER(TripBreakerDecoder.TEMPLATE_ID, TripBreakerDecoder.BLOCK_LENGTH, LeadingFields.NOTHING, FEED),
    ROUTE_REPORT(RouteReportDecoder.TEMPLATE_ID, RouteReportDecoder.BLOCK_LENGTH, LeadingFields.FIRM_ID, ROUTER),
    LIST(ListInstrumentDecoder.TEMPLATE_ID, ListInstrumentDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL),
    AMEND(AmendInstrumentDecoder.TEMPLATE_ID, AmendInstrumentDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL),
    FIRM(DeclareFirmDecoder.TEMPLATE_ID, DeclareFirmDecoder.BLOCK_LENGTH, LeadingFields.FIRM),
    PHASE(ChangePhaseDecoder.TEMPLATE_ID, ChangePhaseDecoder.BLOCK_LENGTH, LeadingFields.NOTHING),
    HALT(HaltDecoder.TEMPLATE_ID, HaltDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL),
    RESUME(ResumeDecoder.TEMPLATE_ID, ResumeDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL),
    LIFT(LiftDecoder.TEMPLATE_ID, LiftDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL),
    CORRECT_CLOSE(CorrectCloseDecoder.TEMPLATE_ID, CorrectCloseDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL),
    BUST(BustDecoder.TEMPLATE_ID, BustDecoder.BLOCK_LENGTH, LeadingFields.NOTHING),
    SCHEDULE(LoadScheduleDecoder.TEMPLATE_ID, LoadScheduleDecoder.BLOCK_LENGTH, LeadingFields.NOTHING),
    RISK_LIMITS(SetRiskLimitsDecoder.TEMPLATE_ID, SetRiskLimitsDecoder.BLOCK_LENGTH, LeadingFields.FIRM),
    RESTRICT_SYMBOL(RestrictSymbolDecoder.TEMPLATE_ID, RestrictSymbolDecoder.BLOCK_LENGTH, LeadingFields.SYMBOL_FIRM),
    KILL_SWITCH(KillSwitchDecoder.TEMPLATE_ID, KillSwitchDecoder.BLOCK_LENGTH, LeadingFields.FIRM, TRADER),
    LIMITS(SetLimitsDecoder.TEMPLATE_ID, SetLimitsDecoder.BLOCK_LENGTH, LeadingFields.NOTHING),
    ACTIVATE_RULES(ActivateRulesDecoder.TEMPLATE_ID, ActivateRulesDecoder.BLOCK_LENGTH, LeadingFields.NOTHING);

    private static final @Nullable CommandType[] BY_TEMPLATE_ID = new CommandType[100];

    static {
        for (CommandType type : values()) {
            BY_TEMPLATE_ID[type.templateId] = type;
        }
    }

    final int templateId;
    private final int newestBlockLength;

    @SuppressWarnings("ImmutableEnumChecker") // A Layout is a record of numbers.
    final Layout layout;

    CommandType(int templateId, int newestBlockLength, LeadingFields leading, Role... allowed) {
        this.templateId = templateId;
        this.newestBlockLength = newestBlockLength;
        int version = Versions.since(templateId);
        int blockLength = blockLengthIn(version);
        layout = new Layout(
                Frames.headerOf(version, templateId, blockLength),
                entryLength() == 0 ? Frames.HEADER_LENGTH + blockLength : -1,
                Arrays.stream(allowed).mapToInt(CommandType::bitOf).sum() | bitOf(Role.OPERATOR),
                leading.symbolAt,
                leading.firmAt,
                leading.idAt);
    }

    static @Nullable CommandType of(int templateId) {
        return templateId < BY_TEMPLATE_ID.length ? BY_TEMPLATE_ID[templateId] : null;
    }

    /** The length of an entry of its repeating group, or 0 if it has none. */
    int entryLength() {
        return switch (templateId) {
            case NewBasketDecoder.TEMPLATE_ID -> NewBasketDecoder.LegsDecoder.sbeBlockLength();
            case NewComplexOrderDecoder.TEMPLATE_ID -> NewComplexOrderDecoder.LegsDecoder.sbeBlockLength();
            case QuoteDecoder.TEMPLATE_ID -> QuoteDecoder.QuotesDecoder.sbeBlockLength();
            case LoadScheduleDecoder.TEMPLATE_ID -> LoadScheduleDecoder.EntriesDecoder.sbeBlockLength();
            default -> 0;
        };
    }

    int blockLengthIn(int version) {
        return Versions.blockLengthIn(version, templateId, newestBlockLength);
    }

    /** Where the entry with this index starts, in a command that has a repeating group after a block. */
    int entryAt(int blockLength, int index) {
        return blockLength + GroupSizeEncodingDecoder.ENCODED_LENGTH + index * entryLength();
    }

    static int bitOf(Role role) {
        return 1 << role.ordinal();
    }

    /** Which of symbol, firm and id a command has. They always come first, in that order. */
    private enum LeadingFields {
        NOTHING(false, false, false),
        SYMBOL(true, false, false),
        SYMBOL_FIRM(true, true, false),
        SYMBOL_FIRM_ID(true, true, true),
        FIRM(false, true, false),
        FIRM_ID(false, true, true);

        final int symbolAt;
        final int firmAt;
        final int idAt;

        LeadingFields(boolean symbol, boolean firm, boolean id) {
            symbolAt = symbol ? 0 : Layout.ABSENT;
            int afterSymbol = symbol ? NewOrderDecoder.symbolEncodingLength() : 0;
            firmAt = firm ? afterSymbol : Layout.ABSENT;
            idAt = id ? afterSymbol + NewOrderDecoder.firmEncodingLength() : Layout.ABSENT;
        }
    }
}
