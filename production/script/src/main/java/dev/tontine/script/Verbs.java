package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Words;
import dev.tontine.schema.ActivateRulesEncoder;
import dev.tontine.schema.AmendInstrumentEncoder;
import dev.tontine.schema.AwayQuoteEncoder;
import dev.tontine.schema.BustEncoder;
import dev.tontine.schema.CancelOrderEncoder;
import dev.tontine.schema.ChangePhaseEncoder;
import dev.tontine.schema.CorrectCloseEncoder;
import dev.tontine.schema.DeclareFirmEncoder;
import dev.tontine.schema.HaltEncoder;
import dev.tontine.schema.KillSwitchEncoder;
import dev.tontine.schema.LiftEncoder;
import dev.tontine.schema.ListInstrumentEncoder;
import dev.tontine.schema.LoadScheduleEncoder;
import dev.tontine.schema.MassCancelEncoder;
import dev.tontine.schema.NewBasketEncoder;
import dev.tontine.schema.NewBlockOrderEncoder;
import dev.tontine.schema.NewComplexOrderEncoder;
import dev.tontine.schema.NewCrossEncoder;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.NullifyEncoder;
import dev.tontine.schema.QueryBookEncoder;
import dev.tontine.schema.QueryOrdersEncoder;
import dev.tontine.schema.QuoteEncoder;
import dev.tontine.schema.ReplaceOrderEncoder;
import dev.tontine.schema.RestrictSymbolEncoder;
import dev.tontine.schema.RestrictionNoticeEncoder;
import dev.tontine.schema.ResumeEncoder;
import dev.tontine.schema.RouteReportEncoder;
import dev.tontine.schema.SetBandsEncoder;
import dev.tontine.schema.SetCommitmentEncoder;
import dev.tontine.schema.SetLimitsEncoder;
import dev.tontine.schema.SetRiskLimitsEncoder;
import dev.tontine.schema.TapeTradeEncoder;
import dev.tontine.schema.TripBreakerEncoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every verb, with the required keys and defaults that the schema lacks. Parsing and printing both use this table. */
public final class Verbs {
    static final List<Verb> ALL = List.of(
            new Verb("order", NewOrderEncoder.TEMPLATE_ID).needs("id", "symbol", "firm", "side", "qty"),
            new Verb("cancel", CancelOrderEncoder.TEMPLATE_ID).needs("id", "firm"),
            new Verb("replace", ReplaceOrderEncoder.TEMPLATE_ID).needs("id", "firm"),
            new Verb("block", NewBlockOrderEncoder.TEMPLATE_ID).needs("id", "symbol", "firm", "side", "qty", "price"),
            new Verb("cross", NewCrossEncoder.TEMPLATE_ID)
                    .withDefault("side", "sell")
                    .needs("id", "symbol", "firm", "qty", "price"),
            new Verb("basket", NewBasketEncoder.TEMPLATE_ID)
                    .withList("legs", "SYMBOL:SIZE@PRICE:MARKING", ':', "symbol", "qty@price", "side")
                    .needs("id", "firm", "legs"),
            new Verb("complex", NewComplexOrderEncoder.TEMPLATE_ID)
                    .withList("legs", "SIDE:RATIO:SYMBOL", ':', "side", "ratio", "symbol")
                    .needs("id", "firm", "legs", "qty", "price"),
            new Verb("quote", QuoteEncoder.TEMPLATE_ID).withOneEntry().needs("firm", "symbol"),
            new Verb("quotes", QuoteEncoder.TEMPLATE_ID)
                    .withList("entries", "SYMBOL:BID:ASK", ':', "symbol", "bid", "ask")
                    .needs("firm", "entries"),
            new Verb("ccs", SetCommitmentEncoder.TEMPLATE_ID).needs("symbol", "firm", "side", "price", "qty"),
            new Verb("mass-cancel", MassCancelEncoder.TEMPLATE_ID).needs("firm"),
            new Verb("nullify", NullifyEncoder.TEMPLATE_ID).needs("firm", "trade"),
            new Verb("book", QueryBookEncoder.TEMPLATE_ID).needs("symbol"),
            new Verb("open-orders", QueryOrdersEncoder.TEMPLATE_ID),
            new Verb("away", AwayQuoteEncoder.TEMPLATE_ID).needs("symbol", "venue"),
            new Verb("tape", TapeTradeEncoder.TEMPLATE_ID).needs("symbol", "qty", "price"),
            new Verb("restrict", RestrictionNoticeEncoder.TEMPLATE_ID).needs("symbol", "state"),
            new Verb("bands", SetBandsEncoder.TEMPLATE_ID).needs("symbol"),
            new Verb("breaker", TripBreakerEncoder.TEMPLATE_ID).needs("level"),
            new Verb("route-report", RouteReportEncoder.TEMPLATE_ID).needs("id", "firm", "venue", "filled"),
            new Verb("instrument", ListInstrumentEncoder.TEMPLATE_ID).needs("symbol"),
            new Verb("amend", AmendInstrumentEncoder.TEMPLATE_ID).needs("symbol"),
            new Verb("firm", DeclareFirmEncoder.TEMPLATE_ID)
                    .renameKey("firm", "id")
                    .withDefault("market-maker", "no")
                    .needs("id"),
            new Verb("phase", ChangePhaseEncoder.TEMPLATE_ID)
                    .renameKey("phase", "name")
                    .needs("name"),
            new Verb("halt", HaltEncoder.TEMPLATE_ID).needs("symbol"),
            new Verb("resume", ResumeEncoder.TEMPLATE_ID).needs("symbol"),
            new Verb("lift", LiftEncoder.TEMPLATE_ID).needs("symbol"),
            new Verb("correct-close", CorrectCloseEncoder.TEMPLATE_ID).needs("symbol", "price"),
            new Verb("bust", BustEncoder.TEMPLATE_ID).needs("trade"),
            new Verb("schedule", LoadScheduleEncoder.TEMPLATE_ID)
                    .withList("entries", "PHASE@TIME", '@', "phase", "time-ns")
                    .needs("entries"),
            new Verb("risk", SetRiskLimitsEncoder.TEMPLATE_ID).needs("firm"),
            new Verb("restrict-symbol", RestrictSymbolEncoder.TEMPLATE_ID)
                    .withDefault("state", "on")
                    .needs("symbol", "firm"),
            new Verb("kill-switch", KillSwitchEncoder.TEMPLATE_ID)
                    .withDefault("state", "on")
                    .needs("firm"),
            new Verb("limits", SetLimitsEncoder.TEMPLATE_ID),
            new Verb("rules", ActivateRulesEncoder.TEMPLATE_ID).needs("version"));

    /** The words that can start a line. */
    static final List<String> WORDS = Stream.concat(
                    ALL.stream().map(Verb::name), Stream.of("expect", "as", "clock", "raw", "auto-declare"))
            .toList();

    private static final Map<String, Verb> BY_NAME = ALL.stream().collect(Collectors.toMap(Verb::name, verb -> verb));
    private static final Map<Integer, List<Verb>> BY_TEMPLATE =
            ALL.stream().collect(Collectors.groupingBy(Verb::templateId));

    private Verbs() {}

    /** The verb with a name, or an {@link InputException}. */
    public static Verb named(String name) {
        Verb verb = BY_NAME.get(name);
        if (verb == null) {
            throw Words.unknown("command", name, WORDS);
        }
        return verb;
    }

    /** The verbs that send a message, the simplest first. The list is empty if the message is not a command. */
    static List<Verb> forTemplate(int templateId) {
        return BY_TEMPLATE.getOrDefault(templateId, List.of());
    }
}
